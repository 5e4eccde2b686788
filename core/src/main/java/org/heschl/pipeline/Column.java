package org.heschl.pipeline;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Declares a component of a record as a column of a {@link TableType table}.
 *
 * <p>The component may be a string, an enum, a number or a boolean, boxed where it can be missing.
 * A {@code double[]} is a row of numbered columns, and a {@code Map<String, Double>} one of named
 * columns; a {@code *} in the name stands for the number, from 1, or the key. A component that is a
 * record, and has no annotation, stands for its own columns.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
public @interface Column {
  /** What it holds, in a sentence. */
  String value();

  /** By default the component's, with underscores: {@code latencyMs} gives {@code latency_ms}. */
  String name() default "";

  /** By default the one that the name ends in, if any. */
  String unit() default "";
}
