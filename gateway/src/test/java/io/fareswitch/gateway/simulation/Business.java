package io.fareswitch.gateway.simulation;

/** The transactions of JT/T §6.5.2, as a member knows them. */
enum Business {
    PURCHASE(200, "00", "00", "purchase", 1, 10),
    PURCHASE_VOID(200, "20", "00", "purchase", -1, 4),
    REFUND(220, "20", "00", "refund", -1, 3),
    BALANCE_INQUIRY(200, "30", "00", null, 0, 1),
    DUAL_MESSAGE_INQUIRY(100, "30", "00", null, 0, 1),
    ACCOUNT_VERIFICATION(100, "33", "00", null, 0, 1),
    PRE_AUTHORISATION(100, "03", "06", null, 1, 5),
    PRE_AUTHORISATION_VOID(100, "20", "06", null, -1, 2),
    AUTHORISATION(100, "00", "00", null, 1, 2),
    AUTHORISATION_VOID(100, "20", "00", null, -1, 1),
    COMPLETION(200, "00", "06", "completion", 1, 4),
    COMPLETION_ADVICE(220, "00", "06", "completion", 1, 3),
    COMPLETION_VOID(200, "20", "06", "completion", -1, 3),
    OFFLINE_PURCHASE(220, "00", "00", "offline-purchase", 1, 2),
    OFFLINE_REFUND(220, "20", "69", "offline-refund", -1, 1),
    LOAD(200, "60", "91", "load", 0, 2),
    CASH_LOAD(200, "63", "91", "cash-load", -1, 3),
    CASH_LOAD_VOID(200, "17", "91", "cash-load", 1, 2),
    TRANSFER_LOAD(200, "62", "91", "transfer-load", 1, 5),
    FRAUD_ADVICE(620, "00", "00", null, 0, 1);

    final int type;
    final String processing;
    final String condition;

    /** Its name in the fee table; null if it is in no file. */
    final String tariff;

    /** 1 if it takes from the card's issuer, -1 if it gives back, 0 if no principal moves (JT/T table 60). */
    final int direction;

    /** How common it is. */
    final int weight;

    Business(int type, String processing, String condition, String tariff, int direction, int weight) {
        this.type = type;
        this.processing = processing;
        this.condition = condition;
        this.tariff = tariff;
        this.direction = direction;
        this.weight = weight;
    }

    boolean clears() {
        return tariff != null;
    }

    boolean hasAmount() {
        return clears() || direction != 0;
    }

    boolean isReversible() {
        return type <= 200 ? hasAmount() : this == COMPLETION_ADVICE;
    }

    boolean isVoid() {
        return this == PURCHASE_VOID || this == COMPLETION_VOID || this == CASH_LOAD_VOID;
    }

    boolean isRefund() {
        return this == REFUND || this == OFFLINE_REFUND;
    }

    boolean isHold() {
        return this == PRE_AUTHORISATION || this == AUTHORISATION;
    }

    boolean isCompletion() {
        return this == COMPLETION || this == COMPLETION_ADVICE;
    }

    boolean isDivisible() {
        return this == PURCHASE || this == COMPLETION || isHold();
    }

    /** Whether an issuer of this sort learns of it from a file alone (JT/T figure 64 and §5.1.2.2). */
    boolean comesByFile(Scenario.Party issuer) {
        return this == OFFLINE_PURCHASE
                || this == OFFLINE_REFUND
                || (issuer.dualMessage() && (this == REFUND || isCompletion() || this == COMPLETION_VOID));
    }

    /** 1 if the member that played this part is paid the amount, -1 if it pays it. */
    int principalTo(Line.Side side) {
        Line.Side other = this == TRANSFER_LOAD ? Line.Side.PAYEE : Line.Side.ACQUIRER;
        return side == Line.Side.ISSUER ? -direction : side == other ? direction : 0;
    }

    /** The issuer earns it on what is bought, and the acquirer on a load, from the issuer of the card loaded. */
    long interchangeTo(Line.Side side, long amountFen, Scenario.Tariff rates) {
        long toAcquirer = Scenario.Tariff.fee(amountFen, rates.interchange()) * (isLoad() ? sense() : -direction);
        return side == Line.Side.ACQUIRER ? toAcquirer : side == feePayer() ? -toAcquirer : 0;
    }

    long serviceTo(Line.Side side, long amountFen, Scenario.Tariff rates) {
        if (side == Line.Side.ACQUIRER) {
            return -sense() * Scenario.Tariff.fee(amountFen, rates.acquirerService());
        }
        return side == feePayer() ? -sense() * Scenario.Tariff.fee(amountFen, rates.issuerService()) : 0;
    }

    /** Q/CUP 006.3 table 26, note 4. */
    private Line.Side feePayer() {
        return this == TRANSFER_LOAD ? Line.Side.PAYEE : Line.Side.ISSUER;
    }

    /** A void returns the fees. */
    private int sense() {
        return isVoid() ? -1 : 1;
    }

    private boolean isLoad() {
        return condition.equals("91");
    }

    /** Whether it may refer to a transaction of that kind. */
    boolean follows(Business original) {
        return switch (this) {
            case PURCHASE_VOID -> original == PURCHASE;
            case REFUND -> original == PURCHASE || original.isCompletion();
            case OFFLINE_REFUND -> original == OFFLINE_PURCHASE;
            case PRE_AUTHORISATION_VOID, COMPLETION -> original == PRE_AUTHORISATION;
            case AUTHORISATION_VOID -> original == AUTHORISATION;
            case COMPLETION_ADVICE -> original.isHold();
            case COMPLETION_VOID -> original == COMPLETION;
            case CASH_LOAD_VOID -> original == CASH_LOAD;
            default -> false;
        };
    }

    boolean hasOriginal() {
        return processing.equals("20") || isVoid() || isCompletion();
    }
}
