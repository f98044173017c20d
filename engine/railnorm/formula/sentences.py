"""The words that evaluating a formula can put into a report: mostly why a value is unknown."""

from railnorm.base.sentence import Sentence

# Values
YES = Sentence("yes")
NO = Sentence("no")
ANY_VALUE = Sentence("any value")

# Arithmetic
TOO_LARGE = Sentence("a number is too large")
TOO_CLOSE = Sentence("the value is too close to its limit for the numerical method to decide")
DIVISION_BY_ZERO = Sentence("division by zero")
NO_REAL_POWER = Sentence("a power has no real value or is too large")
NEGATIVE_ROOT = Sentence("the root of a negative number")
LOGARITHM_NOT_POSITIVE = Sentence("the logarithm of a number that is not positive")
BEYOND_ONE = Sentence("{function} of a number beyond ±1")
NO_SUCH_MONTH = Sentence("the months are not whole, or a date is outside the years 1 to 9999")

# Ranges, such as "<0.005 %"
RANGE_IS_NO_NUMBER = Sentence("a value is given only as a range, and this needs one number")
RANGE_STRADDLES = Sentence("a value is given only as a range, which lies on both sides of a limit")

# Series
NO_ROW_MEETS_CONDITION = Sentence("no row meets the condition")
KEYS_TOO_CLOSE = Sentence("the keys are too close to group by")
AT_ROW = Sentence("{reason} (at {place})")
NO_DEVIATION = Sentence("one value has no deviation")
KEYS_TURN_BACK = Sentence("the keys to interpolate between turn back, so they are not one line")
KEYS_REPEAT = Sentence("two points to interpolate between have the same key")
KEY_OUTSIDE_POINTS = Sentence("the key lies outside the points to interpolate between")
LEVEL_NOT_REACHED = Sentence("the curve never reaches the level")
MAY_START_PAST_LEVEL = Sentence("the curve may start on either side of the level")
JOINED_VALUE = Sentence("joined value {number}")
PLACE_WITH_ORIGIN = Sentence("{place}, from {origin}")

# Integrals, roots and maxima
RANGE_BACKWARDS = Sentence("the range ends before it starts")
TOO_MANY_SAMPLES = Sentence("this takes over {limit} samples")
NO_CONVERGENCE = Sentence("the integral does not converge")
NO_ROOT = Sentence("there is no root in the range")
POLE_NOT_ROOT = Sentence("the formula changes its sign at a pole, not at a root")
NO_GREATEST = Sentence("the formula has no greatest value in the range")

# Cases
NO_CASE_APPLIES = Sentence("no case applies")
SEVERAL_CASES_APPLY = Sentence("several cases apply")

# Why an uncertainty band has no bounds
NO_ROW_MAY_MEET_CONDITION = Sentence("no row may meet the condition")
OTHER_ROWS_MAY_CROSS = Sentence("the curve to cross may have other rows")
OTHER_CHOICE_MAY_APPLY = Sentence("another choice may apply")
TOO_MANY_POINTS = Sentence("a table or a curve would have to be read at over {limit} points")
