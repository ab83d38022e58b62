import type { MessageWords, PageWords } from "./words";

export const messages: MessageWords = {
  greeting: "Olá,",
  orCode: "Se for pedido um código, digite {{code}}.",
  types: {
    magiclink: [
      "Seu link de acesso",
      "Use este link para entrar como {{email}}:",
      "Se você não fez este pedido, pode ignorar esta mensagem.",
    ],
    recovery: [
      "Redefina sua senha",
      "Use este link para escolher uma nova senha para {{email}}:",
      "Se você não fez este pedido, pode ignorar esta mensagem.",
    ],
    invite: [
      "Você recebeu um convite",
      "Há uma conta à sua espera como {{email}}. Use este link para aceitar o convite:",
      "Se você não esperava este convite, pode ignorar esta mensagem.",
    ],
    signup: [
      "Confirme sua conta",
      "Use este link para confirmar sua conta {{email}}:",
      "Se você não fez este pedido, pode ignorar esta mensagem.",
    ],
    email_change_current: [
      "Confirme a alteração do seu e-mail",
      "Use este link para autorizar que sua conta passe de {{email}} para {{new_email}}:",
      "Se você não pediu esta alteração, não use o link e avise-nos.",
    ],
    email_change_new: [
      "Confirme seu novo e-mail",
      "Use este link para confirmar {{new_email}} como o novo endereço da sua conta:",
      "Se você não fez este pedido, pode ignorar esta mensagem.",
    ],
  },
  once: "O link funciona uma única vez.",
  within: "O link funciona uma única vez e é válido por {span}.",
  underMinute: "menos de um minuto",
  advice: {
    also_new_address:
      "Esta alteração precisa de dois links: este e o enviado ao seu novo endereço. Nada muda até você usar os dois.",
    also_current_address:
      "Esta alteração precisa de dois links: este e o enviado ao seu endereço atual. Nada muda até você usar os dois.",
    also_same_address:
      "Esta alteração precisa de dois links, que chegam a este endereço em duas mensagens. Nada muda até você usar os dois.",
    perhaps_two:
      "Se receber uma segunda mensagem sobre esta alteração, use os dois links: ambos podem ser necessários.",
    second_factor:
      "Tenha à mão seu segundo fator, como o aplicativo autenticador: ele é necessário para definir a senha.",
    set_password: "Depois de entrar, defina uma nova senha: a que você escolheu antes não funciona mais.",
    ends_change: "Usá-lo cancela qualquer alteração de e-mail em andamento.",
    newest_only: "Ele substitui o link que você possa ter recebido antes.",
  },
  notice: [
    "Nossa equipe criou um link para sua conta",
    "Em {time}, alguém da nossa equipe criou um link que abre sua conta ({kind}).\n\nSe você nos pediu ajuda, não precisa fazer nada. Caso contrário, avise-nos imediatamente.",
  ],
  kinds: {
    magiclink: "Link de acesso",
    recovery: "Redefinição de senha",
    invite: "Convite",
    signup: "Cadastro",
    email_change: "Alteração de e-mail",
  },
  lostMailbox: [
    "Sua conta vai passar para outro endereço de e-mail",
    "Fomos informados de que você não consegue mais ler esta caixa de entrada. Por isso, em {time}, nossa equipe criou um link que transfere sua conta para outro endereço.\n\nSe foi você, não precisa fazer nada. Caso contrário, avise-nos imediatamente para que possamos impedir.",
  ],
};

export const page: PageWords = {
  magiclink: "Entrar",
  recovery: "Redefina sua senha",
  invite: "Aceite seu convite",
  signup: "Confirme sua conta",
  email_change: "Confirme a alteração de e-mail",
  ready: "Seu link funciona uma única vez. Pressione o botão quando quiser.",
  continue: "Continuar",
  cutTitle: "Este link está incompleto",
  cut: "Ele foi cortado ou a página foi recarregada. Abra de novo o link da sua mensagem ou copie-o inteiro para a barra de endereços.",
  useCode: "Digitar um código",
  codeTitle: "Digite seu código",
  codeLead: "Use o código da sua mensagem ou o que o suporte informou. Se você tem um link, abra-o de novo.",
  email: "E-mail",
  code: "Código",
  badEmail: "Digite o e-mail da sua conta.",
  badCode: "Digite o código. Ele tem de 6 a 10 dígitos.",
  wrongCode:
    "Esse código está errado, já foi usado ou expirou. Confira o endereço e o código ou peça um novo ao suporte.",
  spentTitle: "Este link não funciona mais",
  spent:
    "Ele já foi usado ou expirou. Se tiver uma mensagem mais recente, use o link dela. Caso contrário, peça um novo ao suporte.",
  lostAnswer: "A conexão caiu na hora errada, e seu link ou código foi consumido. Peça um novo ao suporte.",
  factorTitle: "Confirme que é você",
  factorLead: "Abra seu aplicativo autenticador e digite o código que ele mostra para esta conta.",
  factor: "Código do autenticador",
  wrongFactor: "Esse código está errado ou é antigo. Digite o que o aplicativo mostra agora.",
  passwordTitle: "Escolha uma nova senha",
  passwordLead: "Para {email}",
  password: "Nova senha",
  show: "Mostrar o que digito",
  setPassword: "Definir senha",
  empty: "Digite uma senha.",
  short: "Ela é curta demais. Use pelo menos {count} caracteres.",
  mix: "Ela precisa de pelo menos {kinds}.",
  lower: "uma letra minúscula",
  upper: "uma letra maiúscula",
  letter: "uma letra",
  digit: "um número",
  symbol: "um símbolo",
  leaked: "Essa senha apareceu em um vazamento de dados. Escolha outra.",
  weak: "Essa senha é fácil demais de adivinhar. Escolha uma mais longa.",
  same: "Essa é sua senha atual. Escolha uma diferente.",
  long: "Ela é longa demais. Use no máximo 72 caracteres; os acentuados contam em dobro.",
  offline: "A conexão falhou. Verifique-a e tente de novo.",
  busy: "Houve tentativas demais. Aguarde alguns minutos e tente de novo.",
  trouble: "Algo deu errado do nosso lado. Tente de novo em instantes; se continuar, avise o suporte.",
  stuckTitle: "Não podemos concluir aqui",
  stuck: "Esta página não pode definir uma senha para sua conta. Peça ajuda ao suporte.",
  noSignIn: "Esta página não pode fazer login na sua conta. Peça ajuda ao suporte.",
  blocked:
    "Este navegador não deixa a página salvar seu login. Seu link não foi usado. Permita cookies para este site e tente de novo, ou abra o link da sua mensagem em outro navegador.",
  notKept:
    "Este navegador não salvou seu login, e seu link já foi usado. Peça um novo ao suporte e abra-o em outro navegador.",
  ended: "Seu tempo nesta página se esgotou. Peça um novo link ao suporte.",
  doneTitle: "Sua senha foi definida",
  done: "Agora você pode entrar como {email} com sua nova senha.",
  signIn: "Ir para o login",
};
