package io.graphkin.method.binding;

import io.graphkin.data.Content;
import io.graphkin.method.FeatureMethod;
import io.graphkin.method.Include;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** A method's entry in the catalogue. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Spec {
    String name();

    /** One sentence on what the method is good for. */
    String summary();

    /** The exact number returned and the rules at the edges, in Markdown. */
    String description();

    String reference();

    Content.Form[] inputs();

    Include[] includes() default {};

    Domain domain() default Domain.ANYWHERE;

    boolean symmetric() default true;

    /** Whether greater values are nearer. Every {@link FeatureMethod} is such anyway. */
    boolean similarity() default false;

    /** Whether a similarity is a positive semidefinite kernel. */
    boolean definite() default true;

    /** As {@code name=value}, for shared parameters whose own defaults do not suit the method. */
    String[] defaults() default {};

    /** The paper's setting as a JSON object, where the defaults differ from it in a way that matters. The example uses it. */
    String example() default "{}";

    /** Whether values come from a local search, so that the true distance may be lower. */
    boolean upperBound() default false;

    /** Part of every cache key. Raise it whenever results change. */
    int version() default 1;
}
