export interface HookSettings {
  url: string;
  /** The key that signs each request, in base64. */
  secret: string;
}

export interface SandboxSettings {
  /** The base that links use: `${externalUrl}/verify?...`. */
  externalUrl: string;
  siteUrl: string;
  allowList: string[];
  otpLength: number;
  otpExpirySeconds: number;
  passwordMinLength: number;
  disableSignup: boolean;
  secureEmailChange: boolean;
  autoconfirm: boolean;
  samlEnabled: boolean;
  passkeysEnabled: boolean;
  /** Asked before a link creates an account. */
  userCreationHook?: HookSettings;
}

export const DEFAULT_SETTINGS: SandboxSettings = {
  externalUrl: "http://127.0.0.1:9999",
  siteUrl: "https://app.example.com",
  allowList: [],
  otpLength: 6,
  otpExpirySeconds: 86_400,
  passwordMinLength: 6,
  disableSignup: false,
  secureEmailChange: true,
  autoconfirm: false,
  samlEnabled: false,
  passkeysEnabled: false,
};

interface Format<Value> {
  takes: string;
  parse(text: string): Value | undefined;
}

const flag: Format<boolean> = {
  takes: "true or false",
  parse: (text) => (/^(1|t|true)$/i.test(text) ? true : /^(0|f|false)$/i.test(text) ? false : undefined),
};

// GoTrue starts with any site URL, also one that makes every link dead.
const anyText: Format<string> = { takes: "any text", parse: (text) => text };

const loopbackUrl: Format<string> = {
  takes: "a URL on loopback, such as http://127.0.0.1:8000/hook",
  parse: (text) =>
    URL.canParse(text) && /^https?:\/\/(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/.test(new URL(text).origin)
      ? text
      : undefined,
};

const patternList: Format<string[]> = {
  takes: "URL patterns separated by commas, without spaces, such as https://shop.example.com/*,myapp://reset",
  parse: (text) => (/\s/.test(text) ? undefined : text.split(",").filter(Boolean)),
};

function wholeNumber(min: number, max: number): Format<number> {
  return {
    takes: `a whole number from ${min} to ${max}`,
    parse: (text) => (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max ? Number(text) : undefined),
  };
}

export function settingsFromEnv(env: Record<string, string | undefined>): Partial<SandboxSettings> {
  function read<Value>(name: string, format: Format<Value>): Value | undefined {
    const text = env[name]?.trim();
    if (!text) return undefined;
    const value = format.parse(text);
    if (value === undefined) throw new Error(`${name} is "${text}", but it must be ${format.takes}.`);
    return value;
  }
  function readHook(prefix: string): HookSettings | undefined {
    if (!read(`${prefix}_ENABLED`, flag)) return undefined;
    const url = read(`${prefix}_URI`, loopbackUrl);
    const [, secret] = /^v1,whsec_([A-Za-z\d+/=]+)$/.exec(env[`${prefix}_SECRETS`]?.trim() ?? "") ?? [];
    if (!url || !secret)
      throw new Error(`${prefix}_ENABLED needs ${prefix}_URI, and ${prefix}_SECRETS as v1,whsec_BASE64.`);
    return { url, secret };
  }
  return withoutUnset({
    siteUrl: read("GOTRUE_SITE_URL", anyText),
    allowList: read("GOTRUE_URI_ALLOW_LIST", patternList),
    otpLength: read("GOTRUE_MAILER_OTP_LENGTH", wholeNumber(6, 10)),
    otpExpirySeconds: read("GOTRUE_MAILER_OTP_EXP", wholeNumber(1, 31_536_000)),
    passwordMinLength: read("GOTRUE_PASSWORD_MIN_LENGTH", wholeNumber(6, 72)),
    disableSignup: read("GOTRUE_DISABLE_SIGNUP", flag),
    secureEmailChange: read("GOTRUE_MAILER_SECURE_EMAIL_CHANGE_ENABLED", flag),
    autoconfirm: read("GOTRUE_MAILER_AUTOCONFIRM", flag),
    samlEnabled: read("GOTRUE_SAML_ENABLED", flag),
    passkeysEnabled: read("GOTRUE_PASSKEY_ENABLED", flag),
    userCreationHook: readHook("GOTRUE_HOOK_BEFORE_USER_CREATED"),
  });
}

export function withDefaults(settings: Partial<SandboxSettings>): SandboxSettings {
  const merged = { ...DEFAULT_SETTINGS, ...withoutUnset(settings) };
  return { ...merged, externalUrl: merged.externalUrl.replace(/\/+$/, ""), allowList: [...merged.allowList] };
}

function withoutUnset(settings: {
  [Name in keyof SandboxSettings]?: SandboxSettings[Name] | undefined;
}): Partial<SandboxSettings> {
  return Object.fromEntries(Object.entries(settings).filter(([, value]) => value !== undefined));
}
