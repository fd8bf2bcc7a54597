"""From a Scene to marks on a page, and from marks to paint. The canvas and the figures share it."""
