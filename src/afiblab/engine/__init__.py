"""How work gets run. It decides where and when, never what, and knows nothing of signals."""
