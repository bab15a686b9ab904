// Search and sort for the index's table.
"use strict";
(() => {
  const table = document.getElementById("places");
  const body = table.tBodies[0];
  const search = document.getElementById("search");
  const plain = (text) => text.normalize("NFD").replace(/[\u0300-\u036f]/g, "").toLowerCase();
  const rows = [...body.rows].map((row) => ({
    row,
    words: plain(`${row.cells[0].textContent} ${row.cells[1].textContent} ${row.dataset.search}`),
  }));

  function filter() {
    const wanted = plain(search.value).split(/\s+/).filter(Boolean);
    let shown = 0;
    for (const { row, words } of rows) {
      row.hidden = !wanted.every((word) => words.includes(word));
      if (!row.hidden) shown += 1;
    }
    document.getElementById("found").textContent = wanted.length ? `${shown} of ${rows.length}` : "";
  }

  function valueOf(cell, numeric) {
    const text = cell.dataset.value ?? cell.textContent;
    if (!numeric) return text || null;
    const number = text === "flat" ? 0 : parseFloat(text.replaceAll(",", "").replace("−", "-"));
    return Number.isNaN(number) ? null : number;
  }

  function sort(heading) {
    const numeric = "numeric" in heading.dataset;
    const before = heading.getAttribute("aria-sort");
    const ascending = before ? before === "descending" : !numeric;
    for (const other of table.tHead.rows[0].cells) other.removeAttribute("aria-sort");
    heading.setAttribute("aria-sort", ascending ? "ascending" : "descending");
    const compare = numeric ? (a, b) => a - b : new Intl.Collator("en").compare;
    const keyed = rows.map(({ row }) => [valueOf(row.cells[heading.cellIndex], numeric), row]);
    // Rows with no figure go last, whichever way the rest run.
    keyed.sort(([a], [b]) =>
      a === null || b === null ? (a === null) - (b === null) : compare(a, b) * (ascending ? 1 : -1));
    body.replaceChildren();
    for (const [, row] of keyed) body.append(row);
  }

  for (const heading of table.tHead.rows[0].cells) {
    const button = document.createElement("button");
    button.append(...heading.childNodes);
    button.addEventListener("click", () => sort(heading));
    heading.append(button);
  }
  table.tHead.rows[0].cells[0].setAttribute("aria-sort", "ascending");
  search.addEventListener("input", filter);
  for (const element of document.querySelectorAll("[data-needs-script]")) element.hidden = false;
})();
