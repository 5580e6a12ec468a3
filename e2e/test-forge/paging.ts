/** One page of `items`, with the `Link` header that leads to the next. */
export function pageOf(items, url, defaultSize) {
  const size = Math.min(100, Number(url.searchParams.get("per_page") ?? defaultSize));
  const page = Number(url.searchParams.get("page") ?? 1);
  return {
    items: items.slice((page - 1) * size, page * size),
    headers: page * size < items.length ? nextLink(url, "page", page + 1) : {},
  };
}

export function nextLink(url, name, value) {
  const next = new URL(url);
  next.searchParams.set(name, value);
  return { link: `<${next}>; rel="next"` };
}
