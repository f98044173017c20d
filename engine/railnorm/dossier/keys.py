"""The keys of a dossier and of its items. The loader and the JSON schema both use these tables."""

from railnorm.base.keys import TEXT, Key, Keys, OneOrMore, Special, Words, format_key
from railnorm.dossier.deviations import DEVIATION_KEYS
from railnorm.evidence.format import DECIMAL_MARK
from railnorm.rules.checks import SELECTIONS

FORMAT = 1
# The first is the default.
DECISION_RULES = ("simple", "guard_band", "non_binary")

# The schema fills these in: from the library's checks and inputs, and from a certificate's keys.
CHECK_ID = Special("check")
DATA = Special("data")
CERTIFICATE_ENTRY = Special("certificate")

# A product may have any other keys too.
PRODUCT_KEYS = Keys(Key("id", TEXT, "The product's number or name.", required=True), any_case=True)

# What holds for the whole dossier, and cannot be given for one item.
HEAD_KEYS = Keys(
    format_key(FORMAT),
    Key(
        "product",
        PRODUCT_KEYS,
        "Its `id`, and any other details for the report's heading.",
        required=True,
    ),
    Key("decimal", DECIMAL_MARK, "The decimal mark, to settle numbers such as 1,250."),
    Key(
        "decision_rule", Words(DECISION_RULES, any_case=True), "How uncertainty bears on a status."
    ),
    Key("coverage_factor", TEXT, "The k of the stated uncertainties. Without it, 2 is assumed."),
)
# What is checked. An item may state its own.
SCOPE_KEYS = Keys(
    Key("check", CHECK_ID, "The check, which fixes standards, editions and requirements."),
    Key("standards", SELECTIONS, "In place of `check`: each `id` or `id@edition`."),
    Key("editions", SELECTIONS, "Runs the check under other editions: each `id@edition`."),
)
_CERTIFICATE = Key("certificate", CERTIFICATE_ENTRY, "The same as `certificate` under `data`.")

ITEM_KEYS = Keys(
    Key("id", TEXT, "What reports call this item.", required=True),
    Key("part", TEXT, "Which of the parts that the product's check names this item is."),
    *SCOPE_KEYS,
    Key("data", DATA, "This item's fields. They replace the common ones."),
    _CERTIFICATE,
    any_case=True,
)
DOSSIER_KEYS = Keys(
    *HEAD_KEYS,
    *SCOPE_KEYS,
    Key("data", DATA, "The fields that are common to all items."),
    _CERTIFICATE,
    Key(
        "items",
        OneOrMore(ITEM_KEYS, 1),
        "Each is assessed on its own. Without any, the dossier is one item.",
    ),
    Key("deviations", OneOrMore(DEVIATION_KEYS, 1), "Concessions on requirements."),
    any_case=True,
)
