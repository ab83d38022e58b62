export const html = (body, status = 200) => ({ status, headers: { "content-type": "text/html; charset=utf-8" }, body });
export const redirect = (location) => ({ status: 307, headers: { location }, body: "" });
