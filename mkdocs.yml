site_name: afiblab
site_description: Train, compare and reproduce detectors of atrial fibrillation.
copyright: Research software, not a medical device.
site_dir: dist/site
use_directory_urls: false # so that index.html also opens without a server
hooks: [docs/site_hooks.py]
watch: [README.md]
exclude_docs: |
  *.py
  __pycache__/
  /tables/

# A reader's browser contacts no other host, so there are no web fonts, and no repo_url to fetch stars from.
theme:
  name: material
  font: false
  features: [content.code.copy, navigation.footer, navigation.sections, search.highlight]
  palette:
    - {media: "(prefers-color-scheme: light)", scheme: default}
    - {media: "(prefers-color-scheme: dark)", scheme: slate}
extra_css: [site.css]

markdown_extensions:
  - pymdownx.highlight
  - pymdownx.superfences
  - toc: {permalink: true}

validation:
  omitted_files: warn
  absolute_links: warn
  unrecognized_links: warn
  anchors: warn

nav:
  - Home: index.md
  - Tutorial: tutorial.md
  - Your own network: own-network.md
  - Get an answer:
      - predict.md
      - files.md
      - detectors.md
      - score.md
      - cohorts.md
      - python.md
  - Run a study:
      - studies.md
      - data.md
      - simulator.md
      - search.md
      - judge.md
      - adding-a-model.md
  - Read its results:
      - evaluation.md
      - report.md
      - mlflow.md
      - results.md
      - reproducing.md
  - Keep a lab running:
      - retraining.md
      - upgrading.md
      - faults.md
      - scaling.md
      - docker.md
      - speed.md
  - Model families:
      - models/deepbeat.md
      - models/bayesbeat.md
      - models/deepheartbeat.md
      - models/cardiogram.md
      - models/authors-weights.md
  - Reference:
      - reference/commands.md
      - reference/params.md
      - reference/views.md
      - reference/api.md
      - glossary.md
      - architecture.md
