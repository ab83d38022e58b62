import { expect, test } from "vitest";
import { DEFAULT_SETTINGS, settingsFromEnv, withDefaults } from "./settings";

const HOOK = {
  GOTRUE_HOOK_BEFORE_USER_CREATED_ENABLED: "true",
  GOTRUE_HOOK_BEFORE_USER_CREATED_URI: "http://127.0.0.1:8000/hook",
  GOTRUE_HOOK_BEFORE_USER_CREATED_SECRETS: "v1,whsec_c2FtcGxl",
};

test("reads GoTrue's own variables", () => {
  expect(
    settingsFromEnv({
      GOTRUE_SITE_URL: "http://localhost:3000",
      GOTRUE_URI_ALLOW_LIST: "https://shop.example.com/*,myapp://reset",
      GOTRUE_MAILER_OTP_LENGTH: "8",
      GOTRUE_MAILER_OTP_EXP: "2",
      GOTRUE_PASSWORD_MIN_LENGTH: "12",
      GOTRUE_DISABLE_SIGNUP: "true",
      GOTRUE_MAILER_SECURE_EMAIL_CHANGE_ENABLED: "false",
      GOTRUE_MAILER_AUTOCONFIRM: "1",
      GOTRUE_SAML_ENABLED: "TRUE",
      GOTRUE_PASSKEY_ENABLED: "true",
      ...HOOK,
    }),
  ).toStrictEqual({
    siteUrl: "http://localhost:3000",
    allowList: ["https://shop.example.com/*", "myapp://reset"],
    otpLength: 8,
    otpExpirySeconds: 2,
    passwordMinLength: 12,
    disableSignup: true,
    secureEmailChange: false,
    autoconfirm: true,
    samlEnabled: true,
    passkeysEnabled: true,
    userCreationHook: { url: "http://127.0.0.1:8000/hook", secret: "c2FtcGxl" },
  });
});

test("an unset or empty value leaves the default", () => {
  expect(settingsFromEnv({ GOTRUE_SITE_URL: "" })).toStrictEqual({});
  expect(withDefaults({ siteUrl: undefined })).toEqual(DEFAULT_SETTINGS);
});

test("a site URL that spoils links is taken, as GoTrue takes it", () => {
  expect(settingsFromEnv({ GOTRUE_SITE_URL: "localhost:3000" })).toEqual({ siteUrl: "localhost:3000" });
});

test("a hook needs a URL on loopback and a secret, which no error repeats", () => {
  const read = (name, value) => () => settingsFromEnv({ ...HOOK, [`GOTRUE_HOOK_BEFORE_USER_CREATED_${name}`]: value });
  expect(read("URI", "https://hook.example.com/")).toThrow("must be a URL on loopback");
  expect(read("URI", "")).toThrow("needs GOTRUE_HOOK_BEFORE_USER_CREATED_URI");
  expect(read("SECRETS", "mistyped")).toThrow(/^(?!.*mistyped).*_SECRETS as v1,whsec_/);
  expect(read("ENABLED", "false")()).toStrictEqual({});
});

test.each([
  ["GOTRUE_MAILER_OTP_LENGTH", "11", "a whole number from 6 to 10"],
  ["GOTRUE_MAILER_OTP_EXP", "1h", "a whole number from 1"],
  ["GOTRUE_DISABLE_SIGNUP", "yes", "true or false"],
  ["GOTRUE_URI_ALLOW_LIST", "myapp://a, myapp://b", "URL patterns separated by commas"],
])("%s=%s says what it takes", (name, value, takes) => {
  expect(() => settingsFromEnv({ [name]: value })).toThrow(`${name} is "${value}", but it must be ${takes}`);
});
