import sys

from afiblab.cli import main

sys.exit(main())
