"""The keys of a dossier and of its items. The loader and the JSON schema both use these tables."""

from railnorm.base.keys import TEXT, Key, Keys, OneOrMore, Special, Words, format_key
from railnorm.dossier.deviations import DEVIATION_KEYS
from railnorm.evidence.format import DECIMAL_MARK

FORMAT = 1
# The first is the default.
DECISION_RULES = ("simple", "guard_band", "non_binary")

# A product may have any other keys too.
PRODUCT_KEYS = Keys(Key("id", TEXT, "The product's number or name.", required=True), any_case=True)

# What holds for the whole dossier, and cannot be given for one item.
HEAD_KEYS = Keys(
    format_key(FORMAT),
    Key(
        "product",
        Special("product"),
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
    Key("check", Special("check"), "The check, which fixes standards, editions and requirements."),
    Key("standards", Special("selections"), "In place of `check`: each `id` or `id@edition`."),
    Key(
        "editions", Special("selections"), "Runs the check under other editions: each `id@edition`."
    ),
)
_CERTIFICATE = Key("certificate", Special("certificate"), "The same as `certificate` under `data`.")

ITEM_KEYS = Keys(
    Key("id", TEXT, "What reports call this item.", required=True),
    *SCOPE_KEYS,
    Key("data", Special("data"), "This item's fields. They replace the common ones."),
    _CERTIFICATE,
    any_case=True,
)
DOSSIER_KEYS = Keys(
    *HEAD_KEYS,
    *SCOPE_KEYS,
    Key("data", Special("data"), "The fields that are common to all items."),
    _CERTIFICATE,
    Key(
        "items",
        OneOrMore(Special("item"), 1),
        "Each is assessed on its own. Without any, the dossier is one item.",
    ),
    Key("deviations", OneOrMore(DEVIATION_KEYS, 1), "Concessions on requirements."),
    any_case=True,
)
