package aliasc;

import java.util.Comparator;

/** String inherits this constant. As a field of its own, it would be made by every program. */
public interface StringOrders {
    Comparator<String> CASE_INSENSITIVE_ORDER = new IgnoringCase();
}
