/** Sets a member's own records against the centre's, and says from the journal why they differ. */
@NullMarked
package io.fareswitch.gateway.reconcile;

import org.jspecify.annotations.NullMarked;
