"""Points that are marked in a picture: Ipe, GeoGebra and TikZ."""
