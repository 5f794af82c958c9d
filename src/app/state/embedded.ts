export const EMBED_PARAMETER = 'embed';

/** With `?embed`, the page is one view in another's frame. It has no navigation, and neither reads nor stores work. */
export const IS_EMBEDDED = new URLSearchParams(location.search).has(EMBED_PARAMETER);
