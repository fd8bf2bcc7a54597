"""Points within nested values: JSON, GeoJSON and lists as programs print them."""
