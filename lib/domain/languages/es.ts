import type { MessageWords, PageWords } from "./words";

export const messages: MessageWords = {
  greeting: "Hola:",
  orCode: "Si se te pide un código, introduce {{code}}.",
  types: {
    magiclink: [
      "Tu enlace de acceso",
      "Usa este enlace para iniciar sesión como {{email}}:",
      "Si no lo has solicitado, puedes ignorar este mensaje.",
    ],
    recovery: [
      "Restablece tu contraseña",
      "Usa este enlace para elegir una nueva contraseña para {{email}}:",
      "Si no lo has solicitado, puedes ignorar este mensaje.",
    ],
    invite: [
      "Tienes una invitación",
      "Hay una cuenta esperándote como {{email}}. Usa este enlace para aceptar la invitación:",
      "Si no esperabas esta invitación, puedes ignorar este mensaje.",
    ],
    signup: [
      "Confirma tu cuenta",
      "Usa este enlace para confirmar tu cuenta {{email}}:",
      "Si no lo has solicitado, puedes ignorar este mensaje.",
    ],
    email_change_current: [
      "Confirma el cambio de tu dirección de correo",
      "Usa este enlace para aceptar que tu cuenta pase de {{email}} a {{new_email}}:",
      "Si no has solicitado este cambio, no lo uses y avísanos.",
    ],
    email_change_new: [
      "Confirma tu nueva dirección de correo",
      "Usa este enlace para confirmar {{new_email}} como la nueva dirección de tu cuenta:",
      "Si no lo has solicitado, puedes ignorar este mensaje.",
    ],
  },
  once: "El enlace funciona una sola vez.",
  within: "El enlace funciona una sola vez y es válido durante {span}.",
  underMinute: "menos de un minuto",
  advice: {
    also_new_address:
      "Este cambio necesita dos enlaces: este y el enviado a tu nueva dirección. Nada cambia hasta que uses los dos.",
    also_current_address:
      "Este cambio necesita dos enlaces: este y el enviado a tu dirección actual. Nada cambia hasta que uses los dos.",
    also_same_address:
      "Este cambio necesita dos enlaces, que llegan a esta dirección en dos mensajes. Nada cambia hasta que uses los dos.",
    perhaps_two: "Si recibes un segundo mensaje sobre este cambio, usa ambos enlaces: pueden hacer falta los dos.",
    second_factor:
      "Ten a mano tu segundo factor, como tu aplicación de autenticación: lo necesitas para establecer la contraseña.",
    set_password: "Cuando entres, establece una nueva contraseña: la que eligieras antes ya no funciona.",
    ends_change: "Al usarlo se cancela cualquier cambio de dirección de correo en curso.",
    newest_only: "Sustituye al enlace que hayas podido recibir antes.",
  },
  notice: [
    "Nuestro equipo ha creado un enlace para tu cuenta",
    "El {time}, alguien de nuestro equipo creó un enlace que abre tu cuenta ({kind}).\n\nSi nos pediste ayuda, no tienes que hacer nada. Si no, avísanos de inmediato.",
  ],
  kinds: {
    magiclink: "Enlace de acceso",
    recovery: "Restablecimiento de contraseña",
    invite: "Invitación",
    signup: "Registro",
    email_change: "Cambio de correo",
  },
  lostMailbox: [
    "Tu cuenta va a pasar a otra dirección de correo",
    "Nos han dicho que ya no puedes leer este buzón. Por eso, el {time} nuestro equipo creó un enlace que traslada tu cuenta a otra dirección.\n\nSi fuiste tú, no tienes que hacer nada. Si no, avísanos de inmediato para que podamos detenerlo.",
  ],
};

export const page: PageWords = {
  magiclink: "Inicia sesión",
  recovery: "Restablece tu contraseña",
  invite: "Acepta tu invitación",
  signup: "Confirma tu cuenta",
  email_change: "Confirma el cambio de correo",
  ready: "Tu enlace funciona una sola vez. Pulsa el botón cuando quieras.",
  continue: "Continuar",
  cutTitle: "Este enlace está incompleto",
  cut: "Se ha cortado o se ha recargado la página. Vuelve a abrir el enlace de tu mensaje o cópialo entero en la barra de direcciones.",
  useCode: "Introducir un código",
  codeTitle: "Introduce tu código",
  codeLead:
    "Usa el código de tu mensaje o el que te dio el equipo de soporte. Si tienes un enlace, mejor vuelve a abrirlo.",
  email: "Correo electrónico",
  code: "Código",
  badEmail: "Introduce la dirección de correo de tu cuenta.",
  badCode: "Introduce el código. Tiene entre 6 y 10 dígitos.",
  wrongCode:
    "Ese código es incorrecto, ya se usó o ha caducado. Revisa la dirección y el código, o pide uno nuevo a soporte.",
  spentTitle: "Este enlace ya no funciona",
  spent: "Ya se usó o ha caducado. Si tienes un mensaje más reciente, usa su enlace. Si no, pide uno nuevo a soporte.",
  lostAnswer: "La conexión se cortó en mal momento y tu enlace o código se ha gastado. Pide uno nuevo a soporte.",
  factorTitle: "Confirma que eres tú",
  factorLead: "Abre tu aplicación de autenticación e introduce el código que muestra para esta cuenta.",
  factor: "Código de autenticación",
  wrongFactor: "Ese código es incorrecto o ha caducado. Introduce el que muestra ahora la aplicación.",
  passwordTitle: "Elige una nueva contraseña",
  passwordLead: "Para {email}",
  password: "Nueva contraseña",
  show: "Mostrar lo que escribo",
  setPassword: "Guardar contraseña",
  empty: "Introduce una contraseña.",
  short: "Es demasiado corta. Usa al menos {count} caracteres.",
  mix: "Necesita al menos {kinds}.",
  lower: "una minúscula",
  upper: "una mayúscula",
  letter: "una letra",
  digit: "un número",
  symbol: "un símbolo",
  leaked: "Esa contraseña aparece en una filtración de datos. Elige otra.",
  weak: "Esa contraseña es demasiado fácil de adivinar. Elige una más larga.",
  same: "Esa es tu contraseña actual. Elige una distinta.",
  long: "Es demasiado larga. Usa como máximo 72 caracteres; los acentuados cuentan doble.",
  offline: "La conexión ha fallado. Compruébala y vuelve a intentarlo.",
  busy: "Ha habido demasiados intentos. Espera unos minutos y vuelve a intentarlo.",
  trouble: "Algo ha fallado por nuestra parte. Inténtalo de nuevo en un momento; si continúa, avisa a soporte.",
  stuckTitle: "No podemos terminar aquí",
  stuck: "Esta página no puede establecer una contraseña para tu cuenta. Pide ayuda a soporte.",
  noSignIn: "Esta página no puede iniciar sesión en tu cuenta. Pide ayuda a soporte.",
  blocked:
    "Este navegador no deja que la página guarde tu sesión. Tu enlace no se ha usado. Permite las cookies de este sitio y vuelve a intentarlo, o abre el enlace de tu mensaje en otro navegador.",
  notKept:
    "Este navegador no ha guardado tu sesión y tu enlace ya se ha usado. Pide uno nuevo a soporte y ábrelo en otro navegador.",
  ended: "Se ha agotado tu tiempo en esta página. Pide un enlace nuevo a soporte.",
  doneTitle: "Tu contraseña está guardada",
  done: "Ya puedes iniciar sesión como {email} con tu nueva contraseña.",
  signIn: "Ir al inicio de sesión",
};
