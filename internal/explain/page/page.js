"use strict";

const choices = [...document.querySelectorAll("input")];

/** @param {HTMLInputElement} choice */
function show(choice) {
  const numbers = (choice.dataset.cut ?? "").split(" ").filter(Boolean).map(Number);
  document.querySelectorAll(".file").forEach((file, index) => {
    /** @type {[number, number][]} */
    const cuts = [];
    for (let i = 0; i < numbers.length; i += 3) {
      if (numbers[i] === index) cuts.push([numbers[i + 1], numbers[i + 2]]);
    }
    let next = 0;
    for (const line of file.querySelectorAll(".line")) {
      let hasCode = false;
      let isAllCut = true;
      for (const word of line.querySelectorAll("span")) {
        const at = Number(word.dataset.at);
        while (next < cuts.length && cuts[next][1] <= at) next++;
        const isComment = word.classList.contains("comment");
        // A comment fades with the code that it follows.
        /** @type {boolean} */
        const isCut = (next < cuts.length && cuts[next][0] <= at) || (isComment && hasCode && isAllCut);
        word.classList.toggle("cut", isCut);
        hasCode ||= !isComment;
        isAllCut &&= isCut;
      }
    }
  });
  for (const part of document.querySelectorAll("[data-export]")) {
    part.toggleAttribute("hidden", part.getAttribute("data-export") !== String(choices.indexOf(choice)));
  }
}

for (const choice of choices) {
  choice.addEventListener("change", () => {
    show(choice);
    document.querySelector(".line span:not(.cut, .comment)")?.closest(".line")?.scrollIntoView();
  });
}
// A browser may bring back an earlier choice.
window.addEventListener("pageshow", () => show(choices.find((choice) => choice.checked) ?? choices[0]));
