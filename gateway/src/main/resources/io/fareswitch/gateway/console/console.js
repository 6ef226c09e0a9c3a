// The frame around the views, and their way to the switch.
import { element, warning } from "./elements.js";
import { translate } from "./phrases.js";
import { views } from "./views.js";
import { language, switchLanguage, t } from "./words.js";

const main = document.querySelector("main");
let me;
/** Ends what the view before was waiting for. */
let leaving = new AbortController();

/** The headers are for a GET. */
async function ask(path, body, signal, headers) {
  const sending = body === undefined ? { headers } : {
    method: "POST",
    headers: { "Fareswitch-Proof": me.proof },
    body: body instanceof Blob ? body : JSON.stringify(body),
  };
  const response = await fetch(path, { ...sending, signal }).catch(() => {
    throw new Error(t("The switch is not answering."));
  });
  if (response.status === 401) {
    location.reload();
  }
  if (!response.ok) {
    throw new Error(translate((await response.text()).trim()));
  }
  return response.json();
}

function frame(current) {
  document.documentElement.lang = language();
  document.querySelector("header").replaceChildren(
    element("h1", {}, "fareswitch"),
    element("span", {}, t("Centre {}", me.centre)),
    element("span", { class: "user" }, `${me.user} · ${t(me.role)}`),
    element("button", { id: "language", click: () => { switchLanguage(); show(); } }, language() === "en" ? "中文" : "English"),
    element("button", { id: "sign-out", click: () => ask("sign-out", {}).finally(() => location.assign("./")) }, t("Sign out")));
  document.querySelector("nav").replaceChildren(...allowed().map(view =>
    element("a", { href: `#${view.name}`, "aria-current": view === current && "page" }, t(view.title))));
}

const allowed = () => views.filter(view => !view.roles || view.roles.includes(me.role));

function show() {
  leaving.abort();
  const { signal } = leaving = new AbortController();
  const view = allowed().find(each => `#${each.name}` === location.hash) ?? views[0];
  frame(view);

  const [outage, refusal, controls, body] = [0, 1, 2, 3].map(() => element("div", { class: "stack" }));
  main.replaceChildren(outage, refusal, controls, body);
  const page = {
    me,
    polling: false,
    get: path => ask(path, undefined, signal, page.polling ? { "Fareswitch-Poll": "1" } : {}),
    post: ask,
    /** Does what the user asked for, and shows why if it is refused. */
    async attempt(button, work) {
      refusal.replaceChildren();
      button.disabled = true;
      try {
        await work();
      } catch (failure) {
        refusal.replaceChildren(warning(failure.message));
        refusal.scrollIntoView({ block: "nearest" });
      } finally {
        button.disabled = false;
      }
    },
    show: (...parts) => replace(body, parts.flat().filter(Boolean)),
    async refresh() {
      try {
        page.show(await view.draw(page));
        outage.replaceChildren();
      } catch (failure) {
        outage.replaceChildren(warning(failure.message));
      }
    },
  };
  controls.append(...(view.controls ? [view.controls(page)] : []));
  if (view.draw) {
    keepFresh(page, view.seconds, signal);
  }
}

/** What has not changed stays, and so keeps its focus, its selection and its place. */
function replace(parent, parts) {
  parts.forEach((part, i) => {
    const old = parent.children[i];
    if (!old) {
      parent.append(part);
    } else if (!old.isEqualNode(part)) {
      const across = old.querySelector(".scroll")?.scrollLeft ?? 0;
      old.replaceWith(part);
      part.querySelector(".scroll")?.scrollTo(across, 0);
    }
  });
  [...parent.children].slice(parts.length).forEach(old => old.remove());
}

async function keepFresh(page, seconds, signal) {
  await page.refresh();
  page.polling = Boolean(seconds);
  while (seconds && !signal.aborted) {
    await new Promise(resume => setTimeout(resume, seconds * 1000));
    if (!signal.aborted && !document.hidden) {
      await page.refresh();
    }
  }
}

try {
  me = await ask("console/me");
  addEventListener("hashchange", show);
  show();
} catch (failure) {
  main.replaceChildren(warning(failure.message));
}
