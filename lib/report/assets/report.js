'use strict';
// The copy of a page runs no script, so this one reaches into its frame. It treats all that it finds there as text.

function element(name, ...children) {
  const made = document.createElement(name);
  made.append(...children);
  return made;
}

// One page of the report: its copy, its tables and the chosen record.
class PageView {
  constructor(section) {
    this.cards = [...section.querySelectorAll('.list')];
    this.panel = section.querySelector('.record');
    this.row = null;
    const holder = section.querySelector('noscript');
    holder.outerHTML = holder.textContent;
    this.frame = section.querySelector('iframe');
    this.frame.addEventListener('load', () => this.start(section.querySelector('.look input')));
  }

  start(lookBox) {
    this.copy = this.frame.contentDocument;
    this.copy.addEventListener('click', event => this.chooseInCopy(event.target));
    lookBox?.addEventListener('change', () => this.setLook(lookBox.checked));
    window.addEventListener('resize', () => this.fit());
    this.cards.forEach(card => this.wire(card));
    this.fit();
    const first = this.cards[0]?.querySelector('tbody tr');
    if (first) this.choose(first, true);
    this.frame.dataset.ready = '';
  }

  wire(card) {
    card.addEventListener('click', ({target}) => {
      if (target.matches('.more')) this.showAllRows(card);
      if (target.matches('.copy')) copySelector(target);
      const row = target.closest('tbody tr');
      if (row) this.choose(row, true);
    });
    card.querySelector('.rows').addEventListener('keydown', event => {
      const step = {ArrowDown: 1, ArrowUp: -1}[event.key];
      if (!step) return;
      event.preventDefault();
      const index = card.contains(this.row) ? this.row.rowIndex + step : 1;
      const row = card.querySelector('table').rows[Math.max(index, 1)];
      if (row) this.goToRow(row, true);
    });
  }

  showAllRows(card) {
    card.querySelector('tbody[hidden]').hidden = false;
    card.querySelector('.more').remove();
  }

  goToRow(row, scrollCopy) {
    if (row.parentElement.hidden) this.showAllRows(row.closest('.list'));
    this.choose(row, scrollCopy);
    row.scrollIntoView({block: 'nearest'});
  }

  chooseInCopy(target) {
    const record = target.closest('[data-refrain]');
    if (!record) return;
    const [list, index] = record.dataset.refrain.split(' ')[0].split(':').map(Number);
    this.goToRow(this.cards[list].querySelector('table').rows[index + 1], false);
  }

  choose(row, scrollCopy) {
    const card = row.closest('.list');
    this.row?.removeAttribute('aria-current');
    this.row = row;
    row.setAttribute('aria-current', 'true');
    this.describe(card, row);
    for (const old of this.copy.querySelectorAll('[data-refrain-chosen]')) delete old.dataset.refrainChosen;
    const parts = this.copy.querySelectorAll(`[data-refrain~="${this.cards.indexOf(card)}:${row.rowIndex - 1}"]`);
    for (const part of parts) part.dataset.refrainChosen = '';
    if (scrollCopy && parts.length > 0) this.reveal(parts[0]);
  }

  // Shows the record's values in full, as the table cuts long ones.
  describe(card, row) {
    const names = card.querySelectorAll('thead b');
    const values = element('dl');
    row.querySelectorAll('td').forEach((cell, column) => {
      if (!cell.firstElementChild) return;
      values.append(element('dt', names[column].textContent), element('dd', cell.firstElementChild.cloneNode(true)));
    });
    values.append(element('dt', 'XPath'), element('dd', element('code', row.dataset.xpath)));
    const total = card.querySelector('table').rows.length - 1;
    this.panel.replaceChildren(element('h2', `Record ${row.rowIndex} of ${total}`), values);
    this.panel.dataset.hue = card.dataset.hue;
    this.panel.hidden = false;
  }

  // The page's own styles may hide a record, as in a closed tab.
  reveal(record) {
    const view = this.frame.contentWindow;
    for (let node = record; node; node = node.parentElement) {
      if (view.getComputedStyle(node).display === 'none') node.style.setProperty('display', 'revert', 'important');
    }
    const boxed = [record, record.firstElementChild, record.closest('select')].find(n => n?.getClientRects().length);
    if (!boxed) return;
    const box = boxed.getBoundingClientRect();
    const inSight = box.top >= 0 && box.bottom <= view.innerHeight;
    const block = box.height > view.innerHeight * 0.8 ? 'start' : 'center';
    boxed.scrollIntoView({block: inSight ? 'nearest' : block, inline: 'nearest'});
  }

  setLook(own) {
    for (const sheet of this.copy.querySelectorAll('style[data-refrain-look]')) {
      sheet.media = (sheet.dataset.refrainLook === 'own') === own ? 'all' : 'not all';
    }
    const [from, to] = own ? ['data-refrain-style', 'style'] : ['style', 'data-refrain-style'];
    for (const styled of this.copy.querySelectorAll(`[${from}]`)) {
      styled.setAttribute(to, styled.getAttribute(from));
      styled.removeAttribute(from);
    }
    this.fit();
    if (this.row) this.choose(this.row, true);
  }

  // Shrinks a page that is wider than its pane, as far as it stays legible.
  fit() {
    const style = this.frame.style;
    style.cssText = '';
    const {clientWidth, scrollWidth} = this.copy.documentElement;
    if (scrollWidth <= clientWidth) return;
    const scale = Math.max(clientWidth / (scrollWidth + 24), 0.65);
    style.width = style.height = `${100 / scale}%`;
    style.transformOrigin = '0 0';
    style.transform = `scale(${scale})`;
  }
}

async function copySelector(button) {
  const code = button.previousElementSibling;
  getSelection().selectAllChildren(code);
  try {
    await navigator.clipboard.writeText(code.textContent);
    button.textContent = 'Copied';
  } catch {
    button.textContent = 'Selected';
  }
  setTimeout(() => { button.textContent = 'Copy'; }, 1500);
}

function summary(section) {
  if (section.querySelector('.failure')) return 'failed';
  return section.querySelector('.list h2')?.firstChild.textContent.trim() ?? 'no records';
}

const sections = [...document.querySelectorAll('.page')];
const titles = sections.map(section => section.querySelector('h1').textContent);
const picker = element('select', ...sections.map((section, index) =>
  element('option', `${index + 1}/${sections.length} \u00b7 ${titles[index]} \u00b7 ${summary(section)}`)));

function showPage(shown) {
  sections.forEach((section, index) => { section.hidden = index !== shown; });
  const section = sections[shown];
  document.title = `${titles[shown]} \u00b7 Refrain`;
  if (sections.length > 1) {
    section.querySelector('h1').hidden = true;
    section.querySelector('.brand').after(picker);
    picker.focus();
  }
  if (section.querySelector('noscript')) new PageView(section);
}

picker.ariaLabel = 'Page';
picker.addEventListener('change', () => showPage(picker.selectedIndex));
if (sections.length > 0) showPage(0);
