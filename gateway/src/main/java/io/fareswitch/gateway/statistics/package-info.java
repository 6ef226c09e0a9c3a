/** Signs and packs the statistics for the central bank, and checks such files as their receiver would. */
@NullMarked
package io.fareswitch.gateway.statistics;

import org.jspecify.annotations.NullMarked;
