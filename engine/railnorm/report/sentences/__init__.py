"""Every sentence, phrase and heading of a report, ready to be translated.

Python calls one as `sentences.NAME(field=...)`, and a template as `say.NAME(field=...)`. Error
messages are not here, and nor are the words of a PDF layout, which is frozen with them.
"""

# ruff: noqa: F403
from railnorm.report.sentences.batches import *
from railnorm.report.sentences.common import *
from railnorm.report.sentences.documents import *
from railnorm.report.sentences.plots import *
from railnorm.report.sentences.results import *
from railnorm.report.sentences.solving import *
from railnorm.report.sentences.terminal import *
from railnorm.report.sentences.workbook import *
