package java.lang;

import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

@Target({
    ElementType.TYPE, ElementType.FIELD, ElementType.METHOD, ElementType.PARAMETER, ElementType.CONSTRUCTOR,
    ElementType.LOCAL_VARIABLE, ElementType.MODULE, ElementType.PACKAGE,
})
public @interface Deprecated {
    String since() default "";
    boolean forRemoval() default false;
}
