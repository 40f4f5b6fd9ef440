// Returns what is wrong with the selectors and XPaths of one page's result. DOMParser runs and loads nothing.
(base64, page) => {
  const binary = atob(base64);
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < bytes.length; ++at) bytes[at] = binary.charCodeAt(at);
  const dom = new DOMParser().parseFromString(new TextDecoder(page.encoding).decode(bytes), 'text/html');
  const faults = [];

  const nodeAt = path => {
    const found = dom.evaluate(path, dom, null, XPathResult.ORDERED_NODE_SNAPSHOT_TYPE);
    if (found.snapshotLength !== 1) throw new Error(`${path} finds ${found.snapshotLength} nodes`);
    return found.snapshotItem(0);
  };
  // A record's text leaves out what is hidden, so it is a subsequence of its nodes' text.
  const holds = (nodes, text) => {
    const all = nodes.map(node => node.textContent).join('');
    let at = 0;
    return [...text.replace(/[^\p{L}\p{N}]/gu, '')].every(letter => (at = all.indexOf(letter, at) + 1) > 0);
  };
  const check = list => {
    const firsts = new Set();
    for (const record of list.records) {
      const nodes = record.xpath.map(nodeAt);
      if (nodes.some(node => node.parentNode !== nodes[0].parentNode)) throw new Error(`${record.xpath}: no siblings`);
      if (!holds(nodes, record.text)) throw new Error(`${record.xpath} lacks the text "${record.text.slice(0, 60)}"`);
      firsts.add(nodes.find(node => node.nodeType === Node.ELEMENT_NODE));
    }
    firsts.delete(undefined);
    const matches = list.selector ? [...dom.querySelectorAll(list.selector)] : [];
    if (matches.length !== firsts.size || !matches.every(match => firsts.has(match))) {
      throw new Error(`${list.selector} matches ${matches.length} elements, not the ${firsts.size} first ones`);
    }
  };

  page.lists.forEach((list, index) => {
    try {
      check(list);
    } catch (error) {
      faults.push(`${page.source}, list ${index + 1}: ${error.message}`);
    }
  });
  return faults;
}
