// Defines the card, and lists it in the card picker.

const TAG = "ebbwatt-card";

// Home Assistant replaces the element registry as it starts, and forgets what was there before.
customElements.whenDefined("home-assistant").then(async () => {
  const [{ EbbwattCard }, { pageWords }] = await Promise.all([
    import("./card.js"),
    import("./words.js"),
  ]);
  // After an update, an open page is offered the new card while it still has the old one.
  if (customElements.get(TAG)) return;
  customElements.define(TAG, EbbwattCard);
  (window.customCards ??= []).push({
    type: TAG,
    name: "Ebbwatt",
    preview: true,
    getEntitySuggestion: (hass, entityId) =>
      hass.entities[entityId]?.platform === "ebbwatt" ? { config: { type: `custom:${TAG}` } } : null,
    get description() {
      return pageWords()("description");
    },
  });
});
