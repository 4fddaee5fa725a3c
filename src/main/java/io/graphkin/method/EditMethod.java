package io.graphkin.method;

import io.graphkin.matching.edit.EditScript;

/** A method whose matching stands for edits. */
public interface EditMethod {
    EditScript.Options editOptions();
}
