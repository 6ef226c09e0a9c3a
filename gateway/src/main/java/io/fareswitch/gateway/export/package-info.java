/** Entries as rows, for a spreadsheet or a program. */
@NullMarked
package io.fareswitch.gateway.export;

import org.jspecify.annotations.NullMarked;
