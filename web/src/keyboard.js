// Decides which keys and mouse actions are the app's and which are the browser's, and brings up a
// phone's keyboard.
//
// A canvas cannot be typed into with an on-screen keyboard or an input method. So while one of the
// app's text fields has the focus, a hidden <input> takes the typing. All of it is passed on to the
// canvas as key presses, which keeps it in order with keys such as Tab.

import { canvas, element } from "./dom.js";

const typing = element("typing", HTMLInputElement);
/** The hidden field starts with this text, since a phone reports no Backspace in an empty field. */
const PADDING = " ".repeat(64);
/** With Ctrl or Cmd, these keys are the app's. Others keep their use, such as reloading the page. */
const APP_SHORTCUTS = new Set(["a", "e", "o", "s", "y", "z"]);

let isTyping = false;
/** The hidden field's text, as far as the app has been told of it. */
let told = PADDING;

function resetField() {
  typing.value = told = PADDING;
}

/** @param {boolean} wantsText Whether one of the app's text fields has the focus. */
export function setTyping(wantsText) {
  if (wantsText === isTyping) return;
  isTyping = wantsText;
  resetField();
  if (wantsText) typing.focus({ preventScroll: true });
  else if (document.activeElement === typing) canvas.focus();
}

/** @param {string} key */
function press(key) {
  for (const type of ["keydown", "keyup"]) canvas.dispatchEvent(new KeyboardEvent(type, { key }));
}

/** Tells the app how the hidden field's text has changed. Input methods rewrite whole words. */
function passOnText() {
  const [before, now] = [[...told], [...typing.value]];
  let same = 0;
  while (same < before.length && before[same] === now[same]) same += 1;
  before.slice(same).forEach(() => press("Backspace"));
  now.slice(same).forEach(press);
  told = typing.value;
  if (told === "") resetField();
}

/** @param {KeyboardEvent} event */
function hasCommand(event) {
  // AltGr, which types characters, is reported as Ctrl and Alt together.
  return (event.ctrlKey || event.metaKey) && !event.altKey;
}

/** @param {KeyboardEvent} event */
function isBrowsers(event) {
  if (hasCommand(event)) return event.key.length === 1 && !APP_SHORTCUTS.has(event.key.toLowerCase());
  return event.altKey || /^F([2-9]|1\d)$/.test(event.key);
}

/**
 * Passes on a key that types no character, such as an arrow.
 * @param {KeyboardEvent} event
 */
function passOnKey(event) {
  const isText = [...event.key].length === 1 || ["Dead", "Process", "Unidentified"].includes(event.key);
  if (event.isComposing || (isText && !hasCommand(event))) return;
  canvas.dispatchEvent(new KeyboardEvent(event.type, event));
  if (!isBrowsers(event)) event.preventDefault();
}

export function listenForKeys() {
  canvas.addEventListener("keydown", (event) => isBrowsers(event) || event.preventDefault());
  canvas.addEventListener("contextmenu", (event) => event.preventDefault());
  canvas.addEventListener("wheel", (event) => event.preventDefault(), { passive: false });
  canvas.addEventListener("mousedown", (event) => {
    // A press would take the focus from the hidden field, and the middle button would scroll.
    if (isTyping || event.button === 1) event.preventDefault();
  });
  canvas.addEventListener("touchend", (event) => {
    // The tap must not come a second time as a mouse click.
    if (event.cancelable) event.preventDefault();
    // An iPhone shows its keyboard only if a field gets the focus during a touch.
    if (isTyping) typing.blur();
    (isTyping ? typing : canvas).focus({ preventScroll: true });
  });
  typing.addEventListener("input", passOnText);
  typing.addEventListener("keydown", passOnKey);
  typing.addEventListener("keyup", passOnKey);
  // To the app, the hidden field is part of its window, so the window has not lost the focus.
  addEventListener("blur", (event) => event.relatedTarget === typing && event.stopPropagation(), true);
  canvas.focus();
}
