import { once } from "node:events";
import { simpleParser } from "mailparser";
import { SMTPServer } from "smtp-server";

/** A real mail server on loopback. Set `refusal` to have it turn messages down, and `beforeAnswer` to act once it has one. */
export async function startSmtp() {
  const state = { mails: [], refusal: null, beforeAnswer: null };
  let server;
  async function listen(port) {
    server = new SMTPServer({
      disabledCommands: ["STARTTLS"],
      allowInsecureAuth: true,
      disableReverseLookup: true,
      closeTimeout: 100,
      onAuth: ({ password }, _, done) =>
        password === "mail password" ? done(null, { user: "desk" }) : done(new Error("No")),
      async onData(stream, { envelope }, done) {
        const mail = await simpleParser(stream);
        if (state.refusal)
          return done(
            Object.assign(new Error(`${state.refusal} ${mail.text.replace(/\s+/g, " ")}`), { responseCode: 554 }),
          );
        state.mails.push({ ...mail, recipients: envelope.rcptTo.map(({ address }) => address) });
        await state.beforeAnswer?.();
        done();
      },
    });
    // A killed desk resets its connections.
    server.on("error", () => undefined);
    await once(server.listen(port, "127.0.0.1"), "listening");
    return server.server.address().port;
  }
  const port = await listen(0);
  return Object.assign(state, {
    env: { SMTP_URL: `smtp://desk:mail%20password@127.0.0.1:${port}`, SMTP_FROM: "Support <support@example.com>" },
    to: (address) => state.mails.filter(({ recipients }) => recipients.includes(address)),
    close: () => new Promise((resolve) => server.close(resolve)),
    reopen: () => listen(port),
  });
}

export const linkIn = ({ text }) => /https?:\/\/\S+/.exec(text)[0];
