"""BayesBeat (Das et al. 2022): a Bayesian network for PPG that says how unsure it is."""
