// Keeps the statuses up to date, and the answers safe. The form works without this, by submitting.
"use strict";

(() => {
  const RETRY_MS = 2000;
  const byId = (id) => document.getElementById(id);
  const form = byId("answers");
  const controls = [...form.querySelectorAll("input[name], select, textarea")].filter(
    (control) => control.type !== "file",
  );
  const storageKey = `railnorm ${form.getAttribute("action")}`;
  // Each change has a number. An answer counts only if it is to the latest.
  let latest = 0;
  let isAsking = false;
  let wantsReport = false;
  let triedReport = "posted" in form.dataset && Boolean(form.querySelector("#product-id[aria-invalid]"));
  let retry;
  const uploads = new Map();

  function answers() {
    const sent = controls.filter((control) => control.type !== "radio" || control.checked);
    return Object.fromEntries(sent.map((control) => [control.name, control.value]));
  }

  // The session's storage keeps two tabs apart, and the local one outlasts a closed tab.
  function inStorages(use) {
    return ["sessionStorage", "localStorage"].map((name) => {
      try {
        return use(window[name]);
      } catch {
        return null; // Switched off or full: the form still works.
      }
    });
  }

  function save() {
    inStorages((storage) => storage.setItem(storageKey, JSON.stringify(answers())));
  }

  function fillIn(saved) {
    for (const control of controls) {
      const text = saved[control.name] ?? "";
      if (control.type !== "radio") control.value = text;
      else if (control.value === text) control.checked = true;
      if (text) control.closest("details")?.setAttribute("open", "");
    }
    for (const field of form.querySelectorAll(".question:has(.chosen)")) showFile(field);
  }

  function showFile(field) {
    const name = field.querySelector(".file-name").value;
    field.querySelector(".chosen").hidden = !name;
    field.querySelector(".chosen b").textContent = name;
  }

  function setFile(field, name, key) {
    field.querySelector(".file-name").value = name;
    field.querySelector(".file-key").value = key;
    showFile(field);
  }

  function mark(state, trouble = "") {
    form.dataset.answer = state;
    if (byId("trouble").textContent !== trouble) byId("trouble").textContent = trouble;
  }

  function changed() {
    latest += 1;
    save();
    if (form.dataset.answer !== "none") mark("pending");
    ask();
  }

  async function post(address, body) {
    const response = await fetch(address, { method: "POST", body });
    if (!response.ok) throw new Error(`it answered with error ${response.status}`);
    return response;
  }

  // One question at a time, so that a slow check does not pile up work for values long gone.
  async function ask() {
    if (isAsking || uploads.size) return;
    clearTimeout(retry);
    const asked = latest;
    const body = new URLSearchParams({ ...answers(), ...(triedReport && { final: "" }) });
    let html = null;
    let cause = "";
    isAsking = true;
    try {
      html = await (await post(form.dataset.statuses, body)).text();
    } catch (failure) {
      cause = failure instanceof TypeError ? "it does not answer. Is it still running?" : `${failure.message}.`;
    }
    isAsking = false;
    if (asked !== latest) return ask();
    if (html === null) {
      wantsReport = false;
      mark("none", `✗ No statuses from the workbench: ${cause} What you typed is kept.`);
      retry = setTimeout(ask, RETRY_MS);
      return;
    }
    keepingPlace(() => show(html));
    mark("current");
    if (wantsReport) report();
  }

  function show(html) {
    const update = document.createElement("template");
    update.innerHTML = html;
    for (const fresh of update.content.querySelectorAll("[data-live]")) {
      const old = byId(fresh.id);
      const isNewError = fresh.dataset.live === "error" && old.dataset.live !== "error";
      if (isNewError) old.closest(".question")?.querySelector("details")?.setAttribute("open", "");
      old.dataset.live = fresh.dataset.live;
      if (old.innerHTML !== fresh.innerHTML) old.replaceChildren(...fresh.childNodes);
    }
    for (const said of form.querySelectorAll(".said")) {
      const control = byId(said.id.replace(/-said$/, ""));
      if (control) control.ariaInvalid = said.dataset.live === "error" ? "true" : null;
    }
    for (const field of form.querySelectorAll(".question")) {
      const isInUse =
        field.contains(document.activeElement) ||
        controls.some((control) => control.value && field.contains(control));
      const isSpare = field.querySelector(".tag").dataset.live === "spare";
      field.classList.toggle("spare", isSpare && !isInUse);
    }
  }

  // Fields come and go above the one in use, which must stay where it is on the screen.
  function keepingPlace(change) {
    const fields = byId("fields");
    const held = [document.activeElement, fields.querySelector(".field:hover")].find((one) => {
      const box = fields.contains(one) && one.getBoundingClientRect();
      return box && box.bottom > 0 && box.top < innerHeight;
    });
    const top = held?.getBoundingClientRect().top;
    if (held) fields.style.padding = "";
    change();
    if (!held?.offsetParent) return;
    const shift = () => held.getBoundingClientRect().top - top;
    scrollBy(0, shift());
    // At either end of the page there is nothing left to scroll.
    if (shift() < -1) fields.style.paddingTop = `${-shift()}px`;
    if (shift() > 1) {
      fields.style.paddingBottom = `${shift()}px`;
      scrollBy(0, shift());
    }
  }

  function report() {
    wantsReport = false;
    const wrong = form.querySelector('[aria-invalid="true"]');
    if (wrong) return wrong.focus();
    form.ariaBusy = "true";
    form.submit();
  }

  async function upload(input) {
    const field = input.closest(".question");
    const [file] = input.files;
    if (!file) return;
    const most = Number(input.dataset.most);
    if (file.size > most) {
      input.value = "";
      return alert(`${file.name} was not taken: a file may have ${most / 1e6} MB at most.`);
    }
    const body = new FormData();
    body.append("file", file);
    uploads.set(field, file);
    // Until it has a key, the file counts as lost, and is asked for again.
    setFile(field, file.name, "");
    changed();
    const kept = await post(form.dataset.evidence, body)
      .then((response) => response.json())
      .catch(() => ({ name: file.name, key: "" }));
    if (uploads.get(field) !== file) return;
    uploads.delete(field);
    input.value = "";
    setFile(field, kept.name, kept.key);
    changed();
  }

  function remove(field) {
    uploads.delete(field);
    field.querySelector('[type="file"]').value = "";
    setFile(field, "", "");
  }

  form.addEventListener("input", ({ target }) => {
    wantsReport = false;
    if (controls.includes(target)) changed();
  });
  form.addEventListener("change", ({ target }) => target.type === "file" && upload(target));
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    if (event.submitter?.name === "remove") {
      const field = event.submitter.closest(".question");
      remove(field);
      field.querySelector('[type="file"]').focus();
    }
    wantsReport = event.submitter?.id === "report";
    triedReport ||= wantsReport;
    changed();
  });
  // Following the link would add a step to the history, between the form and its report.
  byId("rows").addEventListener("click", (event) => {
    const link = event.target.closest("a");
    if (!link) return;
    event.preventDefault();
    byId(link.hash.slice(1)).closest(".question").classList.remove("spare");
    byId(link.hash.slice(1)).focus();
  });
  byId("afresh").addEventListener("click", (event) => {
    event.preventDefault();
    if (!confirm("Empty every field of this form?")) return;
    form.querySelectorAll(".question:has(.chosen)").forEach(remove);
    fillIn({ decision_rule: form.querySelector('[name="decision_rule"]').value });
    byId("restored").hidden = true;
    triedReport = wantsReport = false;
    changed();
  });
  // Back from the report, the workbench may have been restarted meanwhile.
  addEventListener("pageshow", (event) => event.persisted && changed());

  form.classList.add("scripted");
  mark("current");
  const isFilled = (saved) => Object.entries(saved).some(([name, text]) => text && name !== "decision_rule");
  const saved = inStorages((storage) => JSON.parse(storage.getItem(storageKey))).find(Boolean);
  if ("posted" in form.dataset) {
    save();
  } else if (saved || isFilled(answers())) {
    // What was typed before this script ran is newer than what was saved.
    const early = Object.entries(answers()).filter(([name, text]) => isFilled({ [name]: text }));
    fillIn({ ...saved, ...Object.fromEntries(early) });
    byId("restored").hidden = !isFilled(saved ?? {});
    changed();
  }
})();
