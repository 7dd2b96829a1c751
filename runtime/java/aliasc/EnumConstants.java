package aliasc;

/** The compiler makes one for each enum, through which its {@code Class} finds the constants. */
public interface EnumConstants {
    Object[] values();
}
