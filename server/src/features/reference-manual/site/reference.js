// The site's one script: theme, menu, old anchors and search. A page reads well without it.
/* oxlint-disable typescript/no-unsafe-assignment, typescript/no-unsafe-member-access, typescript/no-unsafe-return, typescript/explicit-function-return-type -- browsers run this file as it is, so it has no types */
"use strict";
(() => {
  const THEME_KEY = "nix-doc-lsp-theme";
  const MOST_RESULTS = 30;
  const root = document.documentElement;
  const find = (selector) => document.querySelector(selector);

  root.classList.add("scripted");
  applyStoredTheme();
  document.addEventListener("DOMContentLoaded", () => {
    void followAnchor();
    if (document.body.dataset.movedTo) return;
    window.addEventListener("hashchange", followAnchor);
    setUpTheme();
    setUpSidebar();
    setUpSearch();
  });

  /** An anchor that has moved to another page, or that is redirected, still leads there. */
  async function followAnchor() {
    let anchor = location.hash.slice(1);
    try {
      anchor = decodeURIComponent(anchor);
    } catch {
      // A stray percent sign is looked up as it is.
    }
    let url = document.body.dataset.movedTo;
    if (anchor && !document.getElementById(anchor)) {
      await load("reference-anchors.js");
      url = new Map(window.referenceAnchors).get(anchor) ?? url;
    }
    if (url && new URL(url, location.href).href !== location.href) location.replace(url);
  }

  function load(source) {
    return new Promise((loaded, failed) => {
      const script = Object.assign(document.createElement("script"), { src: source });
      script.addEventListener("load", loaded);
      script.addEventListener("error", failed);
      document.head.append(script);
    });
  }

  function applyStoredTheme() {
    try {
      root.dataset.theme = localStorage.getItem(THEME_KEY) ?? "";
    } catch {
      // Without storage the system's theme holds.
    }
  }

  function setUpTheme() {
    const button = find(".theme");
    const isDark = () => getComputedStyle(root).colorScheme === "dark";
    button.setAttribute("aria-pressed", isDark());
    button.addEventListener("click", () => {
      root.dataset.theme = isDark() ? "light" : "dark";
      button.setAttribute("aria-pressed", isDark());
      try {
        localStorage.setItem(THEME_KEY, root.dataset.theme);
      } catch {
        // Without storage the choice lasts for this page.
      }
    });
  }

  function setUpSidebar() {
    const [sidebar, button] = [find(".sidebar"), find(".menu")];
    const showPresent = () => (sidebar.scrollTop = find(".sidebar [aria-current]").offsetTop - 120);
    const setOpen = (isOpen) => {
      root.classList.toggle("menu-open", isOpen);
      button.setAttribute("aria-expanded", isOpen);
      if (isOpen) showPresent();
    };
    showPresent();
    button.addEventListener("click", () => setOpen(!root.classList.contains("menu-open")));
    sidebar.addEventListener("click", (event) => event.target.closest("a") && setOpen(false));
    document.addEventListener("keydown", (event) => event.key === "Escape" && setOpen(false));
  }

  function setUpSearch() {
    const [input, panel, list] = [find(".search input"), find(".found"), find(".found ul")];
    let index;
    let active = 0;
    const setOpen = (isOpen) => {
      panel.hidden = !isOpen;
      input.setAttribute("aria-expanded", isOpen);
    };
    const activate = (position) => {
      const options = [...list.children];
      active = (position + options.length) % options.length;
      for (const [at, option] of options.entries()) option.setAttribute("aria-selected", at === active);
      input.setAttribute("aria-activedescendant", options[active]?.id ?? "");
      options[active]?.scrollIntoView({ block: "nearest" });
    };
    const update = async () => {
      const ready = await (index ??= buildIndex());
      const query = input.value.trim();
      const found = query ? search(ready, query) : [];
      list.replaceChildren(...found.slice(0, MOST_RESULTS).map(optionOf));
      find(".found p").textContent = `${found.length || "No"} ${found.length === 1 ? "result" : "results"}`;
      setOpen(query !== "" && document.activeElement === input);
      activate(0);
    };
    const go = (option) => {
      input.blur();
      location.assign(option.dataset.url);
    };

    input.addEventListener("focus", update);
    input.addEventListener("input", update);
    input.addEventListener("blur", () => setOpen(false));
    input.addEventListener("keydown", async (event) => {
      if (event.key === "ArrowDown" || event.key === "ArrowUp") {
        event.preventDefault();
        activate(active + (event.key === "ArrowDown" ? 1 : -1));
      } else if (event.key === "Escape") input.blur();
      else if (event.key === "Enter" && !event.isComposing) {
        if (panel.hidden) await update();
        if (list.children[active]) go(list.children[active]);
      }
    });
    // The field keeps the focus, or the list would close before the click.
    panel.addEventListener("mousedown", (event) => event.preventDefault());
    list.addEventListener("click", (event) => event.target.closest("li") && go(event.target.closest("li")));
    document.addEventListener("keydown", (event) => {
      const isShortcut = event.ctrlKey || event.metaKey ? event.key === "k" : event.key === "/";
      if (!isShortcut || event.target === input) return;
      event.preventDefault();
      input.focus();
      input.select();
    });
  }

  async function buildIndex() {
    await Promise.all([load("reference-minisearch.js"), load("reference-topics.js")]);
    const index = new window.MiniSearch({
      fields: ["ownNames", "name", "aliases", "text", "type"],
      // `mapAttrs` is found by `attrs` too.
      processTerm: (term) => [...new Set([term, ...term.split(/(?<=[a-z])(?=[A-Z])/)].map(lowerCase))],
      searchOptions: {
        processTerm: lowerCase,
        boost: { ownNames: 6, name: 2 },
        prefix: true,
        fuzzy: (term) => term.length > 4 && 0.2,
        combineWith: "AND",
      },
    });
    index.addAll(window.referenceTopics);
    return index;
  }

  /** First a name typed in full, even as `map attrs`, then the shortest that start so; last what is deprecated. */
  function search(index, query) {
    const joined = lowerCase(query).replace(/\s+/g, "");
    const rank = ({ name, ownNames, aliases, deprecated }) => {
      const names = [name, ...ownNames.split(" "), ...aliases.split(" ")];
      if (names.includes(query)) return deprecated ? 1 : 0;
      if (names.map(lowerCase).includes(joined)) return 2;
      if (deprecated) return 5;
      return names.some((each) => lowerCase(each).startsWith(joined)) ? 3 : 4;
    };
    const found = index.search(query).map(({ id }) => window.referenceTopics[id]);
    const length = (topic) => (rank(topic) === 3 ? topic.ownNames.split(" ")[0].length : 0);
    return found.sort((one, other) => rank(one) - rank(other) || length(one) - length(other));
  }

  function optionOf({ name, summary, url, deprecated }, position) {
    const part = (tag, textContent) => Object.assign(document.createElement(tag), { textContent });
    const option = Object.assign(part("li", ""), { id: `page:result-${position}` });
    option.setAttribute("role", "option");
    option.dataset.url = url;
    option.append(part("code", name), part("span", deprecated ? `Deprecated. ${summary}` : summary));
    return option;
  }

  function lowerCase(text) {
    return text.toLowerCase();
  }
})();
