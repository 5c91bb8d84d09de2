import json

from docs.tables import ROOT
from models.bayesbeat.model import BayesBeat


def test_the_docs_give_the_shipped_bayesbeats_parameters():
    """Its graph also stores noise, so the count cannot be read from there as the other models' are."""
    manifest = json.loads((ROOT / "src/afiblab/detectors/bayesbeat/manifest.json").read_text())
    network = BayesBeat(channels=tuple(manifest["model"]["params"]["channels"]))._build(800, 2)
    count = sum(weights.numel() for weights in network.parameters())
    for page in ("README.md", "docs/models/bayesbeat.md"):
        assert f"{count:,} parameters" in (ROOT / page).read_text(encoding="utf-8")
