"""The report of `afiblab predict`. It draws its own SVG, since a plain install has no Matplotlib."""
