// Keeps the integration's overview up to date, through restarts of Home Assistant.

const RETRY_MS = 3000;

export class Subscription {
  /** The overview, or null until there is an answer. */
  view = null;
  /** The integration's own translations: names of modes, titles of repairs. */
  translations = {};

  #connection;
  #request;
  #onChange;
  #attempt = null;

  constructor(connection, request, onChange) {
    this.#connection = connection;
    this.#request = request;
    this.#onChange = onChange;
    connection.addEventListener("ready", this.#open);
    connection.addEventListener("disconnected", this.#forget);
    if (connection.connected) this.#open();
  }

  close() {
    this.#connection.removeEventListener("ready", this.#open);
    this.#connection.removeEventListener("disconnected", this.#forget);
    end(this.#attempt?.unsubscribe);
    this.#forget();
  }

  // Message ids start again on a new socket, so unsubscribing later would end someone else's.
  #forget = () => {
    clearTimeout(this.#attempt?.retry);
    this.#attempt = null;
  };

  // The library's own resubscribing gives up if the integration has not loaded yet.
  #open = async () => {
    this.#forget();
    const attempt = (this.#attempt = {});
    let view = {};
    const receive = (changes) => {
      if (attempt === this.#attempt) this.#show((view = { ...view, ...changes }));
    };
    try {
      this.translations = await this.#fetchTranslations();
      if (attempt !== this.#attempt) return;
      const message = { type: "ebbwatt/subscribe", ...this.#request };
      attempt.unsubscribe = await this.#connection.subscribeMessage(receive, message, {
        resubscribe: false,
      });
      if (attempt !== this.#attempt) end(attempt.unsubscribe);
    } catch {
      if (attempt !== this.#attempt) return;
      attempt.retry = setTimeout(this.#open, RETRY_MS);
      this.#show({ loaded: false });
    }
  };

  #show(view) {
    this.view = view;
    this.#onChange();
  }

  async #fetchTranslations() {
    const ask = (category) =>
      this.#connection.sendMessagePromise({
        type: "frontend/get_translations",
        language: this.#request.language,
        integration: ["ebbwatt"],
        category,
      });
    const answers = await Promise.all(["entity", "issues"].map(ask));
    return Object.assign({}, ...answers.map((answer) => answer.resources));
  }
}

function end(unsubscribe) {
  // This fails only when the socket closes, which ends the subscription too.
  unsubscribe?.().catch(() => {});
}
