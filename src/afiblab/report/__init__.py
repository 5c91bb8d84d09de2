"""Every page and figure: the reports of a study, of `afiblab score` and of `afiblab predict`."""
