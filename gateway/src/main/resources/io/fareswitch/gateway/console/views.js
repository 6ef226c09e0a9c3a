// The console's pages. One that has "draw" is drawn from the switch's answers, and again every so many seconds.
import { chart } from "./charts.js";
import { count, date, duration, element, field, marked, moment, note, section, table, tile, warning, yuan } from "./elements.js";
import { translate } from "./phrases.js";
import { t } from "./words.js";

const MAX_DISPUTE_BYTES = 4 << 20;

const isOperator = page => page.me.role === "operator";
const nameOf = (page, id) => page.me.members.find(member => member.id === id)?.name ?? id;
const sum = (rows, of) => rows.reduce((total, row) => total + of(row), 0);
const money = (title, of) => [title, row => yuan(of(row)), "number"];
const number = (title, of) => [title, row => count(of(row)), "number"];

/** A button that asks first. The order is made from the answer, and is not sent if that is null or false. */
function order(page, label, question, path, body) {
  const click = event => {
    const answer = question();
    if (answer !== null && answer !== false) {
      page.attempt(event.target, async () => {
        await page.post(path, body(answer));
        await page.refresh();
      });
    }
  };
  return element("button", { click }, label);
}

function form(page, label, work, ...fields) {
  const button = element("button", {}, label);
  const submit = event => {
    event.preventDefault();
    page.attempt(button, () => work(Object.fromEntries(new FormData(event.target))));
  };
  return element("form", { submit }, fields, button);
}

function memberChoice(page, attributes) {
  return element("select", { name: "member", ...attributes },
    page.me.members.map(({ id, name }) => element("option", { value: id }, `${id} ${name}`)));
}

function standing({ barred, links, signed_on }) {
  if (barred) {
    return marked("bad", t("Barred"));
  }
  return links === 0 ? marked("bad", t("No link")) : signed_on ? marked("good", t("Signed on")) : marked("warn", t("Signed off"));
}

const memberColumns = () => [
  [t("Member"), line => line.status.id],
  [t("Name"), line => line.status.name, "wide"],
  [t("State"), line => standing(line.status)],
];

async function traffic(page) {
  const now = await page.get("console/overview");
  const own = page.me.role === "member";
  const common = { points: now.points, zone: page.me.zone };
  return [
    element("div", { class: "tiles" },
      tile(t("Health"), now.problems.length ? marked("bad", t("Failing")) : marked("good", t("Well"))),
      tile(now.closing_day ? t("Settlement day, in cutoff") : t("Settlement day"), date(now.settlement_day)),
      tile(t("Clearing session"), String(now.session)),
      !own && tile(t("Transactions today"), count(now.transactions_today)),
      tile(t("Stored advices"), count(sum(now.members, line => line.status.stored_advices))),
      !own && tile(t("Terminals online"), count(now.terminals_connected))),
    now.problems.map(problem => warning(translate(problem))),
    element("div", { class: "charts" },
      chart({
        ...common, title: t("Answers each second"), format: count, leastStep: 1,
        series: [[t("Approved"), "approved"], [t("Declined"), "declined"]],
      }),
      chart({
        ...common, title: own ? t("Time at your issuer") : t("Time through the switch"), format: duration, leastStep: 50e-6,
        series: [[t("Median"), "median"], [t("99th percentile"), "p99"]],
      })),
    section(t("Since the switch started"), table(now.members, [
      ...memberColumns(),
      number(t("Links"), line => line.status.links),
      number(t("Approved"), line => line.approved),
      number(t("Declined"), line => line.declined),
      number(t("Timeouts as issuer"), line => line.timed_out),
      number(t("In flight"), line => line.status.in_flight),
      number(t("Stored advices"), line => line.status.stored_advices),
    ])),
  ];
}

async function members(page) {
  const now = await page.get("console/overview");
  const bar = ({ id, name, barred }) => order(page, barred ? t("Readmit") : t("Bar"),
    () => prompt(barred ? t("Why is {} readmitted?", name) : t("Why is {} barred?", name)),
    "members/bar", reason => ({ member: id, barred: !barred, reason }));
  const expiry = links => links.certificate_expiry_ms ? moment(links.certificate_expiry_ms, page.me.zone).slice(0, 10) : "–";
  return [section(t("Members and links"), table(now.members, [
    ...memberColumns(),
    [t("Links from"), line => line.links.peers.join(", ") || "–", "wide"],
    number(t("Closed"), line => line.links.closed),
    number(t("Refused"), line => line.links.refused),
    number(t("Bytes queued"), line => line.links.queued_bytes),
    [t("Certificate expires"), line => expiry(line.links)],
    isOperator(page) && [t("Order"), line => bar(line.status)],
  ]))];
}

async function advices(page) {
  const stored = await page.get("advices");
  const owed = [...new Set(stored.advices.map(advice => advice.member))];
  const resend = member => order(page, t("Resend to {}", nameOf(page, member)), () => true, "advices/resend", () => ({ member }));
  return [section(t("Stored advices"),
    table(stored.advices, [
      [t("Member"), advice => `${advice.member} ${nameOf(page, advice.member)}`],
      [t("Stored"), advice => moment(advice.stored, page.me.zone)],
      [t("Type"), advice => translate(advice.type)],
      [t("Trace number"), advice => advice.trace],
      [t("Retrieval reference"), advice => advice.reference],
      [t("Card"), advice => advice.card],
      money(t("Yuan"), advice => advice.amount_fen),
      [t("State"), advice => advice.sent ? t("Sent, not answered") : t("Waiting")],
    ]),
    stored.count > stored.advices.length && note(t("The oldest {} of {}.", count(stored.advices.length), count(stored.count))),
    isOperator(page) && element("p", {}, owed.map(resend)))];
}

async function nets(page) {
  const day = await page.get("console/nets");
  const net = row => row.acquired_fen + row.issued_fen + row.interchange_fen + row.service_fees_fen;
  const centre = { member: page.me.centre, name: t("The centre"), acquired_fen: 0, issued_fen: 0, interchange_fen: 0, service_fees_fen: day.centre_fees_fen };
  return [section(t("Running nets of {}", date(day.day)),
    table(day.centre_fees_fen === null ? day.positions : [...day.positions, centre], [
      [t("Member"), row => row.member],
      [t("Name"), row => row.name, "wide"],
      money(t("Acquired"), row => row.acquired_fen),
      money(t("Issued"), row => row.issued_fen),
      money(t("Interchange"), row => row.interchange_fen),
      money(t("Service fees"), row => row.service_fees_fen),
      money(t("Net (yuan)"), net),
      [t("Direction"), row => net(row) === 0 ? "" : net(row) > 0 ? marked("good", t("is owed")) : marked("warn", t("owes"))],
    ]),
    note(t("Up to journal record {}, at {}. Only the files are final.", count(day.record), moment(day.time_ms, page.me.zone))))];
}

function story(page, told) {
  const filing = ({ of, day, shares, lines }) => [
    element("p", {}, t("The {} is in the files of {}:", translate(of), date(day))),
    shares.length > 0 && table(shares, [
      [t("Member"), share => `${share.member} ${share.name}`],
      money(t("Yuan"), share => share.amount_fen),
      money(t("Interchange"), share => share.interchange_fen),
      money(t("Service fees"), share => share.service_fee_fen),
      money(t("Net (yuan)"), share => share.net_fen),
    ]),
    lines.map(line => note(translate(line))),
  ];
  const step = ({ time, sequence, sentences, filings }) => element("li", {},
    element("time", {}, `${moment(time, page.me.zone)} #${sequence}`),
    element("div", {}, sentences.map(sentence => element("p", {}, translate(sentence))), filings.map(filing)));
  const title = [translate(told.type), t("{} yuan", yuan(told.amount_fen)), told.card, told.reference, told.terminal];
  return section(title.filter(Boolean).join(" · "), element("ol", {}, told.steps.map(step)), told.cut && note(t("It has more steps than are shown.")));
}

function searchForm(page) {
  const input = (label, name, attributes) => field(label, element("input", { name, autocomplete: "off", ...attributes }));
  const search = async asked => {
    page.show();
    const found = await page.post("console/search", asked);
    const outcome = found.more ? t("More fit than these {}. Narrow the search.", found.stories.length) : t("Found: {}.", found.stories.length);
    page.show(note(`${t("Settlement days {} to {}.", date(found.from), date(found.to))} ${outcome}`), found.stories.map(told => story(page, told)));
  };
  return section(t("A transaction's story"), form(page, t("Search"), search,
    input(t("Retrieval reference"), "reference", { size: 14 }),
    input(t("Card"), "card", { size: 21, inputmode: "numeric" }),
    input(t("Trace number"), "trace", { size: 8, inputmode: "numeric" }),
    input(t("Terminal"), "terminal", { size: 12 }),
    input(t("From"), "from", { type: "date" }),
    input(t("To"), "to", { type: "date" })));
}

function fileChoice(page) {
  page.member = memberChoice(page, { change: page.refresh });
  page.day = element("select", { name: "date", change: page.refresh });
  return section(t("Published files"), element("form", {}, field(t("Member"), page.member), field(t("Settlement day"), page.day)));
}

async function files(page) {
  const member = page.member.value;
  const folder = await page.get(`console/files?${new URLSearchParams({ member, date: page.day.value })}`);
  page.day.replaceChildren(...folder.dates.reverse().map(day => element("option", { value: day, selected: day === folder.date }, date(day))));
  const link = ({ name }) => element("a", { download: name, href: `console/file?${new URLSearchParams({ member, date: folder.date, name })}` }, name);
  return [section(null, table(folder.files, [[t("File"), link], number(t("Bytes"), file => file.bytes)]))];
}

async function pending(page) {
  const waiting = await page.get("console/pending");
  const settle = (grey, label, written) => order(page, label, () => prompt(t("What is the evidence about record {}?", grey.record)),
    "grey/settle", reason => ({ grant: grey.record, written, reason }));
  const rule = (one, label, action) => order(page, label, () => confirm(`${label}: ${one.reference}`),
    "rulings", () => ({ action, references: [one.reference], member: "", amount_fen: 0 }));
  const cases = () => [
    [t("System reference"), one => one.reference],
    [t("Since"), one => date(one.since)],
    [t("Sent by"), one => one.from],
    [t("Other member"), one => one.to],
    [t("Card"), one => one.card],
    money(t("Yuan"), one => one.amount_fen),
    [t("Reason"), one => translate(one.reason), "wide"],
  ];
  return [
    section(t("Grey records"), table(waiting.grey, [
      [t("Record"), grey => String(grey.record)],
      [t("Granted"), grey => grey.granted],
      [t("Member"), grey => grey.member],
      [t("Terminal"), grey => grey.terminal],
      [t("Card"), grey => grey.card],
      [t("Type"), grey => translate(grey.movement.toLowerCase().replace("_", " "))],
      money(t("Yuan"), grey => grey.amount_fen),
      [t("Evidence"), grey => translate(grey.evidence), "wide"],
      isOperator(page) && [t("Order"), grey => [settle(grey, t("Written"), true), settle(grey, t("Not written"), false)]],
    ])),
    section(t("Suspect rides"), table(waiting.suspects,
      [...cases(), isOperator(page) && [t("Order"), one => [rule(one, t("Settle"), "SETTLE"), rule(one, t("Refuse"), "REFUSE")]]])),
    section(t("Disputes that wait for an operator"), table(waiting.disputes, cases())),
  ];
}

function disputeForm(page) {
  const outcomes = () => ({
    accepted: marked("good", t("Accepted")), rejected: marked("bad", t("Rejected")),
    held: marked("warn", t("Held")), title: marked("note", t("Taken for a title")),
  });
  const upload = async ({ member, file }) => {
    page.show();
    if (file.size > MAX_DISPUTE_BYTES) {
      throw new Error(t("The file is over the limit of 4 MB."));
    }
    const result = await page.post(`console/disputes?${new URLSearchParams({ member, name: file.name })}`, file);
    const accepted = result.records - result.rejected - result.held;
    page.show(section(t("{}: {} accepted, {} rejected, {} held", result.name, accepted, result.rejected, result.held),
      table(result.lines, [
        [t("Line"), line => String(line.number)],
        [t("Result"), line => outcomes()[line.outcome]],
        [t("Detail"), line => translate(line.detail), "wide"],
      ])));
  };
  return section(t("Upload a dispute file"),
    form(page, t("Upload"), upload,
      field(t("Member"), memberChoice(page, {})),
      field(t("File"), element("input", { type: "file", name: "file", required: true }))),
    note(t("Each line is: type | your institution code | retrieval reference | system reference (JT/T 978.3 §11.5). Text or CSV.")));
}

async function actions(page) {
  return [section(t("The latest actions since the switch started"), table(await page.get("console/actions"), [
    [t("Time"), noted => moment(noted.time_ms, page.me.zone)],
    [t("User"), ({ action }) => action.who],
    [t("Role"), ({ action }) => action.role.replace(/^\w+/, t)],
    [t("Address"), ({ action }) => action.from],
    [t("Action"), ({ action }) => translate(action.what), "wide"],
    [t("Why it was refused"), ({ action }) => marked("bad", translate(action.refusal)), "wide"],
  ]))];
}

export const views = [
  { name: "traffic", title: "Traffic", draw: traffic, seconds: 2 },
  { name: "members", title: "Members", draw: members, seconds: 2 },
  { name: "advices", title: "Stored advices", draw: advices, seconds: 3 },
  { name: "nets", title: "Running nets", draw: nets, seconds: 5 },
  { name: "search", title: "Search", controls: searchForm },
  { name: "files", title: "Files", controls: fileChoice, draw: files },
  { name: "pending", title: "Grey and suspect", draw: pending },
  { name: "disputes", title: "Disputes", controls: disputeForm, roles: ["operator", "member"] },
  { name: "actions", title: "Actions", draw: actions, seconds: 5, roles: ["operator", "auditor"] },
];
