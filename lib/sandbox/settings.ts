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
};

interface Format<Value> {
  takes: string;
  parse(text: string): Value | undefined;
}

const flag: Format<boolean> = {
  takes: "true or false",
  parse: (text) => (/^(1|t|true)$/i.test(text) ? true : /^(0|f|false)$/i.test(text) ? false : undefined),
};

const absoluteUrl: Format<string> = {
  takes: "an absolute URL, such as https://app.example.com",
  parse: (text) => (/^[a-z][a-z\d+.-]*:\/\/\S+$/i.test(text) && URL.canParse(text) ? text : undefined),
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
    if (value === undefined) throw new Error(`${name} is "${text}", but takes ${format.takes}.`);
    return value;
  }
  return withoutUnset({
    siteUrl: read("GOTRUE_SITE_URL", absoluteUrl),
    allowList: read("GOTRUE_URI_ALLOW_LIST", patternList),
    otpLength: read("GOTRUE_MAILER_OTP_LENGTH", wholeNumber(6, 10)),
    otpExpirySeconds: read("GOTRUE_MAILER_OTP_EXP", wholeNumber(1, 31_536_000)),
    passwordMinLength: read("GOTRUE_PASSWORD_MIN_LENGTH", wholeNumber(6, 72)),
    disableSignup: read("GOTRUE_DISABLE_SIGNUP", flag),
    secureEmailChange: read("GOTRUE_MAILER_SECURE_EMAIL_CHANGE_ENABLED", flag),
    autoconfirm: read("GOTRUE_MAILER_AUTOCONFIRM", flag),
    samlEnabled: read("GOTRUE_SAML_ENABLED", flag),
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
