// Goes on through the register, a step at a time. Without this, a link leads to the next step.
"use strict";

function goOn(onward) {
  const tally = document.getElementById("tally");
  const button = document.createElement("button");
  const fault = Object.assign(document.createElement("span"), { className: "error", role: "alert" });
  let next = onward.dataset.step;
  let running = null;

  function show(step) {
    tally.replaceChildren(...step.getElementById("tally").childNodes);
    document.getElementById("effects").append(...step.getElementById("effects").children);
    next = step.getElementById("onward")?.dataset.step;
  }

  async function run() {
    const { signal } = (running = new AbortController());
    button.textContent = "Stop";
    fault.textContent = "";
    try {
      while (next) {
        const response = await fetch(next, { signal });
        if (!response.ok) throw new Error(response.statusText);
        show(new DOMParser().parseFromString(await response.text(), "text/html"));
      }
      if (document.activeElement === button) tally.focus();
      onward.remove();
    } catch {
      if (!signal.aborted) fault.textContent = "✗ The next step failed. Is the workbench still running?";
      button.textContent = "Go on";
      running = null;
    }
  }

  button.addEventListener("click", () => (running ? running.abort() : run()));
  onward.replaceChildren(button, " ", fault);
  run();
}

const onward = document.getElementById("onward");
if (onward) goOn(onward);
