package io.fareswitch.gateway.simulation;

import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;

/** All that the published files say of rides, read by the standards' layouts and not by the switch's. */
final class RideFiles {
    /** The error code of a return. No card that rides is ever blacklisted, so the centre never gives it. */
    static final String RETURN_CODE = "000005";

    private static final int BASIC = 269;

    /** The reason codes in R and DT, by reference. */
    final Map<String, List<String>> rejections = new HashMap<>();

    /** The names in TC003. */
    final List<String> refusedFiles = new ArrayList<>();

    /** The lines of every RCPT. */
    final List<String> receipts = new ArrayList<>();

    /** How often each line was in the first member's incremental BL, without its time. */
    final Map<String, Integer> listings = new HashMap<>();

    private final Scenario scenario;
    private final Scenario.Tariff tariff;
    private final SortedMap<Integer, SortedMap<String, String>> published;
    private final Map<String, Trip.Copy> copies;
    private final List<Movement> movements = new ArrayList<>();
    private final Map<Scenario.Party, List<String>> df = new HashMap<>();

    /** By settlement date and serial number. */
    private final Map<String, Trip.Copy> cityRides = new HashMap<>();

    private int day;
    private String date;

    RideFiles(
            Scenario scenario, SortedMap<Integer, SortedMap<String, String>> published, Map<String, Trip.Copy> copies) {
        this.scenario = scenario;
        this.published = published;
        this.copies = copies;
        tariff = scenario.tariff(Business.OFFLINE_PURCHASE.tariff);
    }

    /** In the order of their days. */
    List<Movement> movements() {
        readNewDays();
        return movements;
    }

    List<String> dfOf(Scenario.Party issuer) {
        readNewDays();
        return df.getOrDefault(issuer, List.of());
    }

    private void readNewDays() {
        for (int next : published.tailMap(day + 1).keySet()) {
            day = next;
            date = DateTimeFormatter.BASIC_ISO_DATE.format(LocalDate.ofEpochDay(day));
            int first = movements.size();
            scenario.parties.forEach(this::readDt);
            scenario.parties.forEach(this::readDfAndSa);
            scenario.parties.forEach(member -> checkTotals(member, movements.subList(first, movements.size())));
            for (Scenario.Party member : scenario.parties) {
                readCleared(member, Line.Side.ACQUIRER, file(member, "INF", "51B"));
                readCleared(member, Line.Side.ISSUER, file(member, "INF", "51C"));
                readRejected(file(member, "INF", "51R"));
                file(member, "IND", "99AERR").lines().forEach(line -> readDispute(member, Line.Side.ACQUIRER, line));
                file(member, "IND", "99IERR").lines().forEach(line -> readDispute(member, Line.Side.ISSUER, line));
                receipts.addAll(file(member, "INO", "99RCPT").lines().toList());
            }
            cityLines(scenario.parties.get(0), "BL" + date.substring(2) + "0", 35)
                    .forEach(line -> listings.merge(line.substring(0, 21), 1, Integer::sum));
        }
    }

    private String file(Scenario.Party member, String start, String end) {
        String path = member.id() + "/" + date + "/" + start + date.substring(2) + end;
        Check.FILES.require(published.get(day).containsKey(path), () -> path + " is missing");
        return published.get(day).get(path);
    }

    /** The records of all the parts of a city file, each of which must have as many as its head says. */
    private List<String> cityLines(Scenario.Party member, String name, int width) {
        String path = member.id() + "/" + date + "/" + name;
        List<String> all = new ArrayList<>();
        published.get(day).subMap(path, path + "~").forEach((part, content) -> {
            List<String> lines = content.lines().toList();
            List<String> records = lines.subList(2, lines.size());
            long count = number(lines.get(1), 0, name.equals("DF") || name.equals("DT") ? 5 : 8);
            Check.FILES.require(
                    count == records.size() && count < 500 && records.stream().allMatch(line -> line.length() == width),
                    () -> part + " is malformed");
            all.addAll(records);
        });
        return all;
    }

    /** JT/T table 71. The card's city has no line for a return, since it sent that itself. */
    private void readDt(Scenario.Party member) {
        for (String line : cityLines(member, "DT", 94)) {
            Trip.Copy copy = copy(line.substring(14, 26));
            Trip trip = copy.trip();
            String error = line.substring(87, 93);
            cityRides.put(line.substring(79, 87) + line.substring(0, 10), copy);
            if (error.equals("000000")) {
                addOfCity(member, Line.Side.ACQUIRER, copy, line, Movement.Cause.PAID, trip.fen());
            } else if (error.equals(RETURN_CODE)) {
                addOfCity(member, Line.Side.ACQUIRER, copy, line, Movement.Cause.RETURNED, -trip.fen());
                addOfCity(trip.issuer(), Line.Side.ISSUER, copy, line, Movement.Cause.RETURNED, -trip.fen());
            } else {
                reject(copy, error);
            }
        }
    }

    /** JT/T tables 69 and 73. A suspect that is refused is in SA for nothing. */
    private void readDfAndSa(Scenario.Party member) {
        for (String line : cityLines(member, "DF", 100)) {
            addOfCity(member, Line.Side.ISSUER, cityRide(line), line, Movement.Cause.PAID, number(line, 59, 67));
            df.computeIfAbsent(member, first -> new ArrayList<>()).add(line);
        }
        for (String line : cityLines(member, "SA", 100)) {
            long fen = number(line, 59, 67);
            if (fen > 0 && line.startsWith(member.city(), 21)) {
                addOfCity(member, Line.Side.ACQUIRER, cityRide(line), line, Movement.Cause.SETTLED, fen);
            }
            if (fen > 0 && line.startsWith(member.city(), 25)) {
                addOfCity(member, Line.Side.ISSUER, cityRide(line), line, Movement.Cause.SETTLED, fen);
            }
        }
    }

    private Trip.Copy cityRide(String line) {
        Trip.Copy copy = cityRides.get(line.substring(91, 99) + line.substring(0, 10));
        Check.RIDE_FILES.require(
                copy != null
                        && line.startsWith(
                                Trip.lastDigits(copy.trip().card())
                                        + Frame.digits(copy.trip().counter(), 6),
                                29),
                () -> "no DT has this ride under this serial number: " + line);
        return copy;
    }

    private void addOfCity(
            Scenario.Party member, Line.Side side, Trip.Copy copy, String line, Movement.Cause cause, long fen) {
        movements.add(new Movement(member, day, side, copy, number(line, 0, 10), cause, fen, 0, 0).priced(tariff));
    }

    /** DR (table 75) and BR (table 77), against each other and against the day's DT, DF and SA. */
    private void checkTotals(Scenario.Party member, List<Movement> ofCities) {
        long drFen = 0;
        for (String line : cityLines(member, "DR", 155)) {
            if (number(line, 36, 42) == 0) {
                long receivedFen = number(line, 68, 86) - number(line, 86, 97);
                long fen = (line.startsWith(member.centreCode()) ? receivedFen : 0)
                        - (line.startsWith(member.centreCode(), 8) ? receivedFen + number(line, 126, 144) : 0);
                drFen += line.charAt(145) == '1' ? -fen : fen;
            }
        }
        List<String> br = cityLines(member, "BR", 81);
        Check.RIDE_FILES.require(br.size() == 1, () -> member.id() + " has this BR on " + date + ": " + br);
        String line = br.get(0);
        List<Long> totals = List.of(
                number(line, 52, 70) * (line.charAt(71) == '1' ? -1 : 1),
                number(line, 16, 34) - number(line, 34, 52),
                drFen,
                ofCities.stream()
                        .filter(movement -> movement.member() == member)
                        .mapToLong(Movement::netFen)
                        .sum());
        Check.RIDE_FILES.require(
                Set.copyOf(totals).size() == 1,
                () -> member.id() + " on " + date + ": BR's transfer, BR's balance, DR and the rides give " + totals);
    }

    /** Q/CUP 006.3 table 36. */
    private void readCleared(Scenario.Party member, Line.Side side, String file) {
        for (int at = 46; file.charAt(at) == '3'; at += length(file, at)) {
            String record = file.substring(at, at + BASIC);
            Trip.Copy copy = copy(record.substring(67, 79));
            Check.RIDE_FILES.require(
                    record.substring(7, 26).trim().equals(copy.trip().card()), () -> "another card: " + record);
            movements.add(new Movement(
                    member,
                    day,
                    side,
                    copy,
                    number(record, 196, 205),
                    Movement.Cause.PAID,
                    number(record, 26, 38),
                    Statement.signed(record.substring(241, 253)),
                    Statement.signed(record.substring(260, 267))));
        }
    }

    /** Tables 33 and 34: TC002 is followed by the record that it rejects. */
    private void readRejected(String file) {
        for (int at = 46; file.startsWith("002", at) || file.startsWith("003", at); ) {
            if (file.startsWith("003", at)) {
                refusedFiles.add(file.substring(at + 7, at + 49).trim());
                at += 90;
            } else {
                reject(copy(file.substring(at + 49 + 67, at + 49 + 79)), file.substring(at + 7, at + 9));
                at += 49 + length(file, at + 49);
            }
        }
    }

    /** Of a record with segments 0 and 2. */
    private static int length(String file, int at) {
        Check.FILES.require(file.startsWith("A000", at + 3), () -> "other segments: " + file.substring(at, at + 7));
        return BASIC + (file.startsWith("362", at) ? 142 : 257);
    }

    /** Table 22. */
    private void readDispute(Scenario.Party member, Line.Side side, String line) {
        String[] column = Statement.columns(
                line, 3, 11, 11, 6, 10, 19, 12, 4, 6, 4, 8, 12, 2, 6, 11, 11, 6, 2, 3, 12, 12, 12, 12, 12, 12, 4, 11,
                19, 11, 19, 10, 3, 1, 1, 4, 12, 1, 2);
        boolean back = column[1].equals("E23");
        Check.DISPUTES.require(
                (column[1] + column[26]).equals(back ? "E233002" : "E244002"), () -> "nobody raised " + line);
        movements.add(new Movement(
                member,
                day,
                side,
                copy(column[12]),
                0,
                back ? Movement.Cause.CHARGED_BACK : Movement.Cause.CONTESTED,
                Long.parseLong(column[7]) * (back ? -1 : 1),
                Long.parseLong(column[20]) - Long.parseLong(column[21]),
                Statement.signed(column[23])));
    }

    private void reject(Trip.Copy copy, String reason) {
        rejections.computeIfAbsent(copy.reference(), first -> new ArrayList<>()).add(reason);
    }

    private Trip.Copy copy(String reference) {
        Check.RIDE_FILES.require(
                copies.containsKey(reference), () -> "nobody sent " + reference + ", which is in a file of " + date);
        return copies.get(reference);
    }

    private static long number(String line, int from, int to) {
        return Long.parseLong(line, from, to, 10);
    }
}
