// Dropping files, and a sign that a form is on its way. Every page works without this.
"use strict";

const zone = document.querySelector(".drop");
const hasFiles = (event) => event.dataTransfer.types.includes("Files");

function fits(input) {
  const size = [...input.files].reduce((sum, file) => sum + file.size, 0);
  const most = Number(input.dataset.most);
  input.setCustomValidity(size > most ? `An upload may have ${most / 1e6} MB at most.` : "");
  return input.reportValidity();
}

async function filesUnder(entry, folder = "") {
  if (entry.isFile) {
    const file = await new Promise((resolve, reject) => entry.file(resolve, reject));
    return file.name.startsWith(".") ? [] : [new File([file], folder + file.name)];
  }
  const reader = entry.createReader();
  const files = [];
  for (;;) {
    // A folder is listed in several helpings.
    const entries = await new Promise((resolve, reject) => reader.readEntries(resolve, reject));
    if (!entries.length) return files;
    for (const inner of entries) files.push(...(await filesUnder(inner, `${folder}${entry.name}/`)));
  }
}

async function dropped(transfer) {
  const entries = [...transfer.items].map((item) => item.webkitGetAsEntry());
  if (!entries.some((entry) => entry?.isDirectory)) return [...transfer.files];
  return (await Promise.all(entries.filter(Boolean).map((entry) => filesUnder(entry)))).flat();
}

if (zone) {
  const input = zone.querySelector("input");
  input.addEventListener("change", () => fits(input));
  // The whole page takes the drop, since a near miss would make the browser leave it.
  document.addEventListener("dragover", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    zone.classList.add("ready");
  });
  document.addEventListener("dragleave", () => zone.classList.remove("ready"));
  document.addEventListener("drop", async (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    zone.classList.remove("ready");
    const chosen = new DataTransfer();
    const files = await dropped(event.dataTransfer);
    for (const file of input.multiple ? files : files.slice(0, 1)) chosen.items.add(file);
    input.files = chosen.files;
    if (fits(input) && "sends" in zone.dataset) input.form.requestSubmit();
  });
}

document.addEventListener("submit", (event) => {
  if (event.target.method === "post" && !event.defaultPrevented) event.target.ariaBusy = "true";
});
window.addEventListener("pageshow", () => {
  for (const form of document.forms) form.ariaBusy = null;
});

// Not every browser lets the keyboard reach a table or a formula that scrolls sideways.
const scrollers = new ResizeObserver((entries) => {
  for (const { target } of entries) {
    if (target.scrollWidth > target.clientWidth) target.tabIndex = 0;
    else target.removeAttribute("tabindex");
  }
});
for (const one of document.querySelectorAll(".scrolls, .equation, .condition, .formula")) {
  if (!one.hasAttribute("tabindex")) scrollers.observe(one);
}
