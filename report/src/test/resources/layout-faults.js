// Returns a line for each thing that a reader could not read, as the browser really drew it.
const faults = [];
const root = document.documentElement;
if (root.scrollWidth > root.clientWidth) faults.push("the page is wider than the screen");

for (const svg of document.querySelectorAll("svg")) {
  const frame = svg.getBoundingClientRect();
  if (frame.width === 0) continue;
  if (frame.width / svg.viewBox.baseVal.width < 0.85) faults.push("a figure has shrunk");
  const labels = [...svg.querySelectorAll("text")]
    .filter((text) => text.textContent.length > 1 || /\d/.test(text.textContent))
    .map((text) => [text.textContent, text.getBoundingClientRect()]);
  labels.forEach(([text, a], index) => {
    if (a.left < frame.left || a.right > frame.right || a.top < frame.top || a.bottom > frame.bottom) {
      faults.push(`clipped: ${text}`);
    }
    for (const [other, b] of labels.slice(0, index)) {
      const across = Math.min(a.right, b.right) - Math.max(a.left, b.left);
      const down = Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top);
      if (across > 0.5 && down > 1) faults.push(`overlap: ${text} | ${other}`);
    }
  });
}

for (const cell of document.querySelectorAll("th, td")) {
  if (cell.scrollWidth > cell.clientWidth + 1) faults.push(`spills from its cell: ${cell.textContent}`);
}

for (const row of document.querySelectorAll(".sortable tr")) {
  const lefts = [...row.querySelectorAll(".marks, .step")].map((cell) => cell.getBoundingClientRect().left);
  if (lefts.some((left, index) => left <= lefts[index - 1])) faults.push("a row of Γs wraps");
}
return faults.join("\n");
