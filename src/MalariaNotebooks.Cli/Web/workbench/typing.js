// Notes each keystroke in the browser at once, so that typing outlives a tab or a server that dies before it is saved.

/** @typedef {{ cell: string, isCode: boolean, basis: string, text: string }} Typing */

/** Typing kept for one origin, of any length. */
export class StoredTyping {
  /** @param {string} prefix Tells this notebook's typing from any other's. */
  constructor(prefix) {
    this.prefix = prefix;
  }

  /** @param {Typing} typing Forgotten if its text is what is saved. */
  keep(typing) {
    try {
      const key = this.prefix + typing.cell;
      if (typing.text === typing.basis) localStorage.removeItem(key);
      else localStorage.setItem(key, JSON.stringify(typing));
    } catch {
      // The page goes on saying "Not saved yet" until the save itself succeeds.
    }
  }

  /** @returns {Typing[]} What was typed and never saved. */
  all() {
    try {
      const keys = Object.keys(localStorage).filter((key) => key.startsWith(this.prefix));
      return keys.map((key) => JSON.parse(localStorage.getItem(key) ?? ""));
    } catch {
      return [];
    }
  }
}

const COOKIE_LENGTH = 3900;
/** The server refuses a request whose headers pass 32 KB. */
const MOST_COOKIES = 4;
const COOKIE_SECONDS = 30 * 24 * 3600;

/**
 * Typing under `malaria serve`, whose next launch may have another port. Of all that a browser stores, only cookies are
 * shared between ports, so they take whatever fits in them. They belong to this page's path alone.
 */
export class PortableTyping {
  #name;
  #overflow;

  /** @param {string} home Tells this workspace from others. */
  constructor(home) {
    this.#name = `malaria-typing-${home}-`;
    this.#overflow = new StoredTyping(`malaria ${home} ${location.pathname} `);
  }

  /** @param {Typing} typing Forgotten if its text is what is saved. */
  keep(typing) {
    const others = this.#read().filter(({ cell }) => cell !== typing.cell);
    const isKept = typing.text !== typing.basis && this.#write([...others, typing]);
    if (!isKept) this.#write(others);
    this.#overflow.keep(isKept ? { ...typing, text: typing.basis } : typing);
  }

  all() {
    return [...this.#read(), ...this.#overflow.all()];
  }

  #joined() {
    const cookies = document.cookie.split("; ").filter((cookie) => cookie.startsWith(this.#name));
    return cookies.sort().map((cookie) => cookie.slice(cookie.indexOf("=") + 1)).join("");
  }

  /** @returns {Typing[]} */
  #read() {
    try {
      return JSON.parse(new TextDecoder().decode(Uint8Array.from(atob(this.#joined()), (byte) => byte.charCodeAt(0))));
    } catch {
      return [];
    }
  }

  /**
   * False if it is too long, or the browser refuses it.
   * @param {Typing[]} typings
   */
  #write(typings) {
    const bytes = new TextEncoder().encode(typings.length > 0 ? JSON.stringify(typings) : "");
    if (bytes.length > 0.75 * COOKIE_LENGTH * MOST_COOKIES) return false;
    const value = btoa(String.fromCharCode(...bytes));
    const longest = Math.max(value.length, this.#joined().length);
    for (let i = 0; i * COOKIE_LENGTH < longest; i++) {
      const part = value.slice(i * COOKIE_LENGTH, (i + 1) * COOKIE_LENGTH);
      document.cookie = `${this.#name}${i}=${part}; path=${location.pathname}; samesite=strict; max-age=${part ? COOKIE_SECONDS : 0}`;
    }
    return this.#joined() === value;
  }
}
