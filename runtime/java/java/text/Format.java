package java.text;

import java.io.Serializable;

/** There are no field positions, so the methods that Java makes final are the ones to override. */
public abstract class Format implements Cloneable, Serializable {
    Format() {}

    public abstract String format(Object value);

    public abstract Object parseObject(String text, ParsePosition position);

    public Object parseObject(String text) throws ParseException {
        ParsePosition position = new ParsePosition(0);
        Object value = parseObject(text, position);
        if (position.getIndex() == 0) {
            throw new ParseException("Format.parseObject(String) failed", position.getErrorIndex());
        }
        return value;
    }

    public Object clone() {
        try {
            return super.clone();
        } catch (CloneNotSupportedException impossible) {
            return null;
        }
    }
}
