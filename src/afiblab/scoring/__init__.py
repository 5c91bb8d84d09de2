"""`afiblab score`: a trained model's answers on labelled recordings, with no lab. See docs/score.md."""
