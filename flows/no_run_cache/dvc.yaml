# Every stage names this dataset, which never changes, as its first dependency. That turns DVC's run cache off
# for the stage, and DVC has no setting that does. With the run cache on, `dvc repro --dry` fails at the first
# input that an earlier stage has yet to make. Finished fits are cached in .jobs instead.
datasets:
- {name: no-run-cache, type: url, url: afiblab.toml}
