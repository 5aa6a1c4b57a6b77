import fc from "fast-check";
import { strToU8, zipSync } from "fflate";
import { expect, test } from "vitest";
import writeXlsxFile from "write-excel-file/node";
import { isOgiveError } from "@/lib/errors";
import { signInKey } from "@/lib/formats/roster/names";
import { placeNames } from "@/lib/formats/roster/place-names";
import { readPastedNames, readRosterFiles } from "@/lib/formats/roster/read-roster";

const TODAY = "2026-09-10";
const namesOf = ({ classes }) => classes.flatMap(({ learners }) => learners.map(({ name }) => name));
const faultsOf = ({ skipped }) => skipped.map(({ line, fault }) => `${line} ${fault}`);
const file = (name, text) => ({ name, bytes: strToU8(text) });

test.each([
  "Ann Lee\nBo Chen\n\nCy Park\n",
  "Lee, Ann\r\nChen, Bo\r\nPark, Cy",
  "Lee, Ann\nBo Chen\n  Cy   Park ",
  "1. Ann Lee\n2) Bo Chen\n• Cy Park",
  "Ann Lee, Bo Chen, Cy Park",
  "Ann Lee,\nBo Chen,\nCy Park",
  "Ann Lee; Bo Chen; Cy Park",
  '"Lee, Ann" <ann@example.org>; Chen, Bo <bo@example.org>; Cy Park <cy@example.org>',
  "Class 7B\nAnn Lee\nBo Chen\nCy Park\nTotal: 3",
  "Students\nLee, Ann\nChen, Bo\nPark, Cy",
  "Ann\tLee\nBo\tChen\nCy\tPark",
  "101\tAnn\tLee\tF\n102\tBo\tChen\tM\n103\tCy\tPark\tM",
  "101,Ann Lee,ann@example.org\n102,Bo Chen,bo@example.org\n103,Cy Park,cy@example.org",
  "Last name,First name,Parent name\nLee,Ann,Di Lee\nChen,Bo,Ed Chen\nPark,Cy,Flo Park",
  "Students\n\nNo.\tStudent's Name\tAge\n1\tLee, Ann\t12\n2\tChen, Bo\t12\n3\tPark, Cy\t11",
  'Student,ID,Section\n    Points Possible,,\n"Lee, Ann",1,A\n"Chen, Bo",2,A\n"Park, Cy",3,A',
  "sep=;\nKlassenliste 7b;;\nNr.;Name;Vorname\n1;Lee;Ann\n2;Chen;Bo\n3;Park;Cy",
  "Nom de l'élève;Prénom\nLee;Ann\nChen;Bo\nPark;Cy",
  "Apellidos,Nombre\nLee,Ann\nChen,Bo\nPark,Cy",
  "Фамилия|Имя\nLee|Ann\nChen|Bo\nPark|Cy",
  "student_first_name,student_last_name\nAnn,Lee\nBo,Chen\nstudent_first_name,student_last_name\nCy,Park",
  "Student,Name\n101,Ann Lee\n102,Bo Chen\n103,Cy Park",
  "givenName,familyName,role\nAnn,Lee,student\nMo,Khan,teacher\nBo,Chen,student\nCy,Park,student",
])("%j is Ann Lee, Bo Chen and Cy Park", (text) => {
  expect(namesOf(readPastedNames(text))).toEqual(["Ann Lee", "Bo Chen", "Cy Park"]);
});

test.each([
  ["King, Jr., Martin\nGarcía López, María José", ["Martin King Jr.", "María José García López"]],
  ["Nombre,Apellido paterno,Apellido materno\nAna,Ruiz,Ruiz\nLuis,Gil,Paz", ["Ana Ruiz Ruiz", "Luis Gil Paz"]],
  ["姓,名\n山田,太郎", ["山田 太郎"]],
  ["Ann\nBo\nStudent 3\n=Cy", ["Ann", "Bo", "Student 3", "=Cy"]],
  ["Ann, Bo, Cy, Di", ["Ann", "Bo", "Cy", "Di"]],
  ["Lee, Ann", ["Ann Lee"]],
  ["Ann Lee\nBo Chen\nName\nCy Park", ["Ann Lee", "Bo Chen", "Cy Park"]],
  ["Ho\nAd\nCy", ["Ho", "Ad", "Cy"]],
  ["Ann\tHo\nBo\tChen\nCy\tPark", ["Ann Ho", "Bo Chen", "Cy Park"]],
  ["First name,Last name\nAnn,Child\nBo,Chen", ["Ann Child", "Bo Chen"]],
  ["Lee, Ann\nChild, Bo\nPark, Cy", ["Ann Lee", "Bo Child", "Cy Park"]],
  ["Ann List\nBo Chen", ["Ann List", "Bo Chen"]],
])("%j is %j", (text, expected) => {
  expect(namesOf(readPastedNames(text))).toEqual(expected);
});

test("a bad row is reported with its line, and the rest go in", () => {
  const rows = [
    "Name,Age",
    "Ann Lee,12",
    ",12",
    "#N/A,12",
    "Chen, Bo,12",
    '"Di Wu,12',
    `${"x".repeat(99)},1`,
    "Cy Park,",
  ];
  const roster = readPastedNames(rows.join("\n"));
  expect(namesOf(roster)).toEqual(["Ann Lee", "Cy Park"]);
  expect(faultsOf(roster)).toEqual([
    "3 no_name",
    "4 not_a_name",
    "5 too_many_cells",
    "6 unclosed_quote",
    "7 name_too_long",
  ]);
});

test("each sheet of a workbook, and each value of a column of classes, is a class", async () => {
  const sheet = (name, ...rows) => ({ sheet: name, data: rows.map((row) => row.split(",")) });
  const bytes = await writeXlsxFile([
    sheet("7A", "Autumn term", "Surname,Forename", "Lee,Ann"),
    sheet("Others", "Class,Pupil", "7B,Bo Chen", ",Cy Park", "7C,Di Wu"),
    sheet("Notes", "Remember the trip"),
  ]).toBuffer();
  const { classes } = readRosterFiles([{ name: "Year 7.xlsx", bytes }], TODAY);
  expect(classes.map(({ name, learners }) => [name, learners.length])).toEqual([
    ["7A", 1],
    ["7B", 2],
    ["7C", 1],
  ]);
});

const oneRoster = {
  "manifest.csv": "propertyName,value\noneroster.version,1.1",
  "users.csv": [
    "sourcedId,status,role,givenName,familyName,preferredGivenName",
    ...["u1,active,student,Annabel,Lee,Ann", "u2,,student,Bo,Chen,", "u3,tobedeleted,student,Cy,Park,"],
    ...["u4,,student,,,", "t1,,teacher,Mo,Khan,"],
  ].join("\n"),
  "classes.csv": 'sourcedId,title\nc1,"Algebra, period 1"\nc2,Biology\nc3,Empty',
  "enrollments.csv": [
    "sourcedId,classSourcedId,userSourcedId,role,endDate",
    ...["e1,c1,u1,student,", "e2,c1,u2,student,2027-06-01", "e3,c1,t1,teacher,", "e4,c2,u1,student,"],
    ...["e5,c2,u1,student,", "e6,c2,u2,student,2026-06-01", "e7,c2,u3,student,", "e8,c2,u9,student,"],
    ...["e9,c9,u1,student,", "e10,c2,u4,student,"],
  ].join("\n"),
};

test("a OneRoster set reads the same from a zip and from loose files, and says what it lacks", () => {
  const loose = Object.entries(oneRoster).map(([name, text]) => file(name, text));
  const zipped = zipSync(Object.fromEntries(loose.map(({ name, bytes }) => [`export/${name}`, bytes])));
  const roster = readRosterFiles(loose, TODAY);
  expect(readRosterFiles([{ name: "set.zip", bytes: zipped }], TODAY)).toEqual(roster);
  const ann = { name: "Ann Lee", rosterId: "u1" };
  expect(roster.classes).toEqual([
    {
      name: "Algebra, period 1",
      rosterId: "c1",
      teachers: ["Mo Khan"],
      learners: [ann, { name: "Bo Chen", rosterId: "u2" }],
    },
    { name: "Biology", rosterId: "c2", teachers: [], learners: [ann] },
  ]);
  expect(faultsOf(roster)).toEqual(["7 enrolment_ended", "9 unknown_user", "10 unknown_class", "5 no_name"]);
  expect(() => readRosterFiles(loose.slice(2), TODAY)).toThrow(/has no users.csv/);
  expect(() => readRosterFiles([file("users.csv", "sourcedId,name"), ...loose.slice(2)], TODAY)).toThrow(
    /no column givenName/,
  );
});

test("a name is typed without its accents, capitals, punctuation or order, in any script", () => {
  expect(signInKey("Zoë O’Brien-Weiß")).toBe(signInKey(" obrien weiss, ZOE"));
  expect(signInKey("山田 太郎")).toBe(signInKey("山田太郎"));
  expect(signInKey("रमा")).not.toBe(signInKey("राम"));
});

test("two of one name are told apart, and a list that is given again adds only what is new", () => {
  const listed = (...names) => names.map((name) => ({ name }));
  const placed = (present, given) =>
    placeNames(present, given).map(({ placedName, outcome }) => `${placedName} ${outcome}`);
  expect(placed(listed("Sam Lee", "Hùng"), listed("sam lee", "Sam Lee", "Hưng", "Bo"))).toEqual([
    "Sam Lee present",
    "Sam Lee 2 numbered",
    "Hưng 2 numbered",
    "Bo new",
  ]);
  const names = fc.array(fc.constantFrom("Sam Lee", "Lee Sam", "Zoë", "Zoe", "Pupil 1", "Pupil 2"), { maxLength: 12 });
  fc.assert(
    fc.property(names, (given) => {
      const present = listed(...placeNames([], listed(...given)).map(({ placedName }) => placedName));
      expect(new Set(present.map(({ name }) => signInKey(name))).size).toBe(given.length);
      expect(placeNames(present, listed(...given)).filter(({ outcome }) => outcome !== "present")).toEqual([]);
    }),
  );
});

test("any text gives names or a clear error", () => {
  const pieces = fc.constantFrom("Name", "Ann", "é", ",", ";", "\t", '"', "\n", "\r", " ", "1", "@", "\0", "\ud800");
  fc.assert(
    fc.property(fc.array(pieces, { maxLength: 40 }), (parts) => {
      try {
        for (const name of namesOf(readPastedNames(parts.join("")))) expect(name).toMatch(/^[^\p{Cc}\p{Cs}@]*\p{L}/u);
      } catch (error) {
        if (!isOgiveError(error)) throw error;
      }
    }),
  );
});
