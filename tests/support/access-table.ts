/*
 * Who may use each route and server action. The access test fails if the build has one that is not here.
 * - anyone; account: whoever is signed in; member: of the workspace, whose course is private; own: the one learner whose
 *   record it is; author; owner: that role or a higher one.
 * - A scope, such as "state:read": a key of the workspace that has it. No cookie counts.
 * Another workspace's key is answered about its own workspace where there is `isOwnView` or `isOwnWork`. With `isSilent`, what
 * is not the caller's is left alone without a word.
 * An entry is that word, or [word, details], or a list of such pairs. Those that remove something come last.
 */
const studio = "/studio/[workspace]";
const course = `${studio}/courses/[catalog]`;
const api = "/api/studio/[workspace]";
const learn = "/learn/[workspace]/[catalog]";
const post = (who, query = "", body = {}) => [who, { method: "POST", query, body }];
const sana = (scope, body = {}) => post(scope, "", { catalog_id: "walled", user_id: "pupil", ...body });

/** An operation of /api/v1, by its method and path. */
function native(scope, endpoint, details = {}) {
  const [method, template] = endpoint.split(" ");
  const path = (school) => {
    const [session_id, attempt_id] = [
      school.apiSession,
      template.includes("results") ? school.finished : school.apiAttempt,
    ];
    const ids = {
      catalog_id: "walled",
      test_id: "t",
      class_id: "form",
      assignment_id: "work",
      user_id: "pupil",
      job_id: school.job,
      enrolment_id: school.enrolment,
      item_id: school.answeredItem,
      session_id,
      attempt_id,
      ...details.ids,
    };
    return template
      .slice(1)
      .replace(/\{(\w+)\}/g, (_, name) => (typeof ids[name] === "function" ? ids[name](school) : ids[name]));
  };
  return [scope, { endpoint, method, params: { path }, body: method === "GET" ? undefined : {}, ...details }];
}
const aboutTest = { body: { catalog_id: "walled", test_id: "t" } };
const ofTest = "/catalogs/{catalog_id}/tests/{test_id}";
const inQuiz = { ids: { test_id: "quiz", item_id: "q1", answer_id: "q1.0" } };
const ofWork = "/classes/{class_id}/assignments/{assignment_id}";
const ofPupil = { params: { user: ({ accounts }) => accounts.pupil.id } };
const withFile = { query: "?file_name=a.csv" };

/** An endpoint of Assessment Center, with what its `{oid}` is. */
const center = (endpoint, oid = undefined) => [
  "learning:write",
  {
    endpoint,
    asBasic: true,
    isOwnView: !oid,
    params: { path: (school) => `${endpoint.slice(9).replace("{oid}", school[oid])}.json` },
  },
];

export const routes = {
  ...{ "/": "anyone", "/learn": "anyone", "/sign-in": "anyone", "/sign-up": "anyone", "/confirm-email": "anyone" },
  ...{ "/invite/[token]": "anyone", "/reset/[token]": "anyone", "/icon.svg": "anyone" },
  ...{ "/connect": "anyone", "/connect/approve": "anyone", "/connect/done": "anyone" },
  ...{
    "/api/health": "anyone",
    "/api/ping": "anyone",
    "/api/question-template/[format]": "anyone",
    "/api/images/[name]": "anyone",
  },
  ...{ "/account": "account", "/studio": "account" },

  [learn]: "member",
  [`${learn}/history`]: "member",
  [`${learn}/written`]: "member",
  [`${learn}/tests/[test]`]: "member",
  [`${learn}/join`]: "anyone",
  "/learn/sessions/[session]": "own",
  "/learn/attempts/[attempt]": "own",
  "/api/player/[session]": post("own", "", { type: "look", step: 0 }),
  "/api/kiosk": post("anyone", "", { workspaceId: "default", catalogId: "walled", testId: "t", isLeaving: false }),
  "/api/attempts/[attempt]": post("own", "", { type: "look", step: 0 }),

  ...Object.fromEntries(["", "/upload", "/new", "/integrations"].map((page) => [studio + page, "author"])),
  ...Object.fromEntries(["/keys", "/members", "/settings", "/audit"].map((page) => [studio + page, "owner"])),
  ...Object.fromEntries(
    [
      ...["", "/edit", "/import", "/insights", "/items", "/items/[item]", "/learners/[user]", "/marking", "/new-test"],
      ...["/new-quiz", "/tests"],
      ...["/versions", "/versions/[number]", "/tests/[test]", "/tests/[test]/edit", "/tests/[test]/attempts/[attempt]"],
    ].map((page) => [course + page, "author"]),
  ),
  [`${studio}/courses`]: "author",
  "/class": "anyone",
  "/join": "anyone",
  [`${studio}/classes`]: "author",
  [`${studio}/new-class`]: "author",
  ...Object.fromEntries(
    ["", "/add", "/cards", "/settings"].map((page) => [`${studio}/classes/[class]${page}`, "owner"]),
  ),
  ...Object.fromEntries(
    ["/assignments", "/assignments/[assignment]", "/assignments/[assignment]/edit", "/gradebook"].map((page) => [
      `${studio}/classes/[class]${page}`,
      "owner",
    ]),
  ),
  [`${studio}/classes/[class]/learners/[user]`]: ["owner", ofPupil],
  [`${api}/classes/[class]/gradebook`]: "owner",
  [`${studio}/set-work`]: "author",
  [`${api}/rosters`]: [post("author", "", { text: "Ann" }), post("owner", "?class=form", { text: "Ann" })],
  [`${course}/tests/[test]/questions`]: "author",
  [`${course}/tests/[test]/print`]: ["author", { params: { test: "quiz" } }],
  [`${studio}/classes/[class]/help`]: "owner",
  ...Object.fromEntries(["/learners", "/settings", "/help", "/questions"].map((page) => [course + page, "author"])),
  [`${api}/imports`]: post("author", "?name=a.csv"),
  [`${api}/imports/[job]`]: ["author", { method: "POST", body: {}, params: { job: ({ review }) => review } }],
  [`${api}/images`]: post("author"),
  [`${api}/jobs/[job]`]: [post("author", "?result"), post("author", "?cancel")],
  [`${api}/catalogs/[catalog]`]: "author",
  [`${api}/catalogs/[catalog]/learning`]: [["author", {}], ["author", { query: "?answers" }], post("author")],
  [`${api}/catalogs/[catalog]/responses`]: post("author"),
  [`${api}/catalogs/[catalog]/tests`]: ["review", "save", "simulate", "tune"].map((task) =>
    post("author", `?task=${task}`),
  ),
  [`${api}/catalogs/[catalog]/tests/[test]`]: [["author", {}], post("author")],
  [`${api}/catalogs/[catalog]/draft/[action]`]: ["sync", "preview", "publish", "discard"].map((action) => [
    "author",
    { method: "POST", body: {}, params: { action } },
  ]),

  "/v2/[...unknown]": post("anyone"),
  "/v2/query-catalog": post("catalogs:read", "", { catalog_id: "walled" }),
  "/v2/query-catalog-ids": ["catalogs:read", { method: "POST", isOwnView: true }],
  "/v2/upsert-catalog": ["catalogs:write", { method: "POST", body: {}, isOwnView: true }],
  "/v2/upsert-catalog-annotation": sana("catalogs:write", { item_annotations: [] }),
  "/v2/create-adaptive-session": sana("learning:write", { mode: { type: "learn" }, filter: {} }),
  "/v2/adaptive-engine": [
    "learning:write",
    { method: "POST", body: ({ session_context }) => ({ session_context, events: [] }) },
  ],
  "/v2/upsert-events": sana("learning:write", { events: [] }),
  "/v2/user-status": sana("state:read", { filter_list: [{}] }),
  "/learnapi/[[...path]]": ["items", "state", "auth"].map((path) => ["anyone", { params: { path } }]),
  "/actionapi/[[...path]]": ["items", "state", "auth"].map((path) => ["anyone", { params: { path } }]),

  "/v1/adaptive/oauth2/token": [
    "learning:write",
    { method: "POST", body: new URLSearchParams({ grant_type: "client_credentials" }), asBasic: true, isOwnView: true },
  ],
  "/v1/adaptive/getNextItems": [
    "learning:write",
    {
      ...{ method: "POST", asAccessToken: true },
      body: {
        ...{ api_version: "v1.0.1", session_id: "s", current_items: [] },
        adaptive_activity: { type: "selfhosted", custom_config: aboutTest.body },
      },
    },
  ],
  "/2013-01/[[...path]]": [center("/2013-01/Scores/{oid}", "form")],
  "/2014-01/[[...path]]": [
    ...["Forms", "Calibrations", "Batteries"].map((name) => center(`/2014-01/${name}/`)),
    ...["Forms", "Calibrations", "Assessments", "StatelessParticipants"].map((name) =>
      center(`/2014-01/${name}/{oid}`, "form"),
    ),
    ...["Participants", "Results"].map((name) => center(`/2014-01/${name}/{oid}`, "assessment")),
    center("/2014-01/Batteries/{oid}", "battery"),
  ],
  "/api/v1/[[...path]]": [
    ...["openapi.json", "reference"].map((path) => ["anyone", { params: { path }, isReference: true }]),
    native("catalogs:read", "GET /catalogs", { isOwnView: true }),
    native("catalogs:read", "GET /catalogs/{catalog_id}"),
    native("catalogs:write", "PUT /catalogs/{catalog_id}"),
    native("catalogs:write", "POST /imports", { isOwnWork: true }),
    native("catalogs:write", "POST /catalogs/{catalog_id}/logs", withFile),
    native("catalogs:write", "POST /catalogs/{catalog_id}/calibrations"),
    native("catalogs:write", "POST /catalogs/{catalog_id}/calibrations/from-file", withFile),
    native("catalogs:write", "POST /catalogs/{catalog_id}/calibrations/{job_id}/publish"),
    native("catalogs:write", "POST /catalogs/{catalog_id}/calibrations/roll-back"),
    native("catalogs:write", "POST /simulations", aboutTest),
    native("catalogs:write", "GET /jobs/{job_id}"),
    native("catalogs:write", "POST /jobs/{job_id}/cancel"),
    native("learning:write", "POST /sessions", { body: { catalog_id: "walled", user_id: "pupil" } }),
    native("learning:write", "GET /sessions/{session_id}"),
    native("learning:write", "POST /sessions/{session_id}/actions", { body: { type: "skip", step: 1 } }),
    native("learning:write", "POST /attempts", { body: { ...aboutTest.body, user_id: "pupil" } }),
    native("learning:write", "GET /attempts/{attempt_id}"),
    native("learning:write", "POST /attempts/{attempt_id}/answers", { body: { step: 1, score: 1 } }),
    native("learning:write", "POST /next-item", aboutTest),
    native("learning:write", "POST /score", aboutTest),
    native("learning:write", "PUT /learners/{user_id}/exam-date", { body: { catalog_id: "walled", date: null } }),
    native("state:read", "GET /catalogs/{catalog_id}/tests/{test_id}/results"),
    native("state:read", "GET /catalogs/{catalog_id}/tests/{test_id}/results/{attempt_id}"),
    native("state:read", "GET /catalogs/{catalog_id}/tests"),
    native("catalogs:read", "GET /catalogs/{catalog_id}/quizzes/{test_id}", inQuiz),
    native("catalogs:write", "PUT /catalogs/{catalog_id}/quizzes/{test_id}", inQuiz),
    native("catalogs:read", `GET ${ofTest}/paper`, inQuiz),
    native("state:read", `GET ${ofTest}/questions`),
    native("catalogs:write", `GET ${ofTest}/unapplied-changes`),
    native("catalogs:write", `PUT ${ofTest}/applied-keys/{item_id}`),
    ...["PUT", "DELETE"].flatMap((method) => [
      native("catalogs:write", `${method} ${ofTest}/accepted-answers/{answer_id}`, inQuiz),
      native("catalogs:write", `${method} ${ofTest}/dropped-questions/{item_id}`, inQuiz),
      native("catalogs:write", `${method} ${ofTest}/applied-grading`),
      native("catalogs:write", `${method} ${ofTest}/results/{attempt_id}/answers/{item_id}/override`),
      native("catalogs:write", `${method} ${ofTest}/enrolments/{enrolment_id}`),
    ]),
    native("state:read", `GET ${ofTest}/enrolments`),
    native("catalogs:write", `POST ${ofTest}/enrolments`),
    native("state:read", "GET /needs-help", { query: "?catalog_id=walled" }),
    native("state:read", "GET /learners", { isOwnView: true }),
    native("state:read", "GET /learners/{user_id}"),
    native("state:read", "GET /learners/{user_id}/export"),
    native("classes:read", "GET /classes", { isOwnView: true }),
    native("classes:read", "GET /classes/{class_id}"),
    native("classes:write", "PUT /classes/{class_id}"),
    native("classes:read", "GET /classes/{class_id}/gradebook"),
    native("classes:read", "GET /classes/{class_id}/assignments"),
    native("classes:read", `GET ${ofWork}`),
    native("classes:write", `PUT ${ofWork}`),
    native("classes:write", `PUT ${ofWork}/learners/{user_id}`, { ids: { user_id: ofPupil.params.user } }),
    ...["release", "add-time", "learners/{user_id}/close"].map((end) =>
      native("classes:write", `POST ${ofWork}/${end}`),
    ),
    native("classes:write", "POST /classes/{class_id}/archive"),
    native("classes:write", "POST /classes/{class_id}/restore"),
  ],
};

/** For the class's teachers too, and the class of the access test has none. */
const classActions = [
  ["addLearners", "resetPupilPassword", "renameLearner", "moveLearner", "removeLearner", "bringLearnerBack"],
  ["changeClass", "setJoinable", "replaceClassCode", "setTeacher", "setArchived", "startNextClass", "copyAssignments"],
  ["setAssignment", "setException", "releaseAssignment", "addTime", "closeAttempt"],
].flat();

export const actions = {
  ...{ signUpAction: "anyone", signInAction: "anyone", joinAction: "anyone", resetPasswordAction: "anyone" },
  ...{ joinCourseAction: "anyone", answerRequestAction: "anyone", createTokenAction: "account" },
  ...{ startSessionAction: "member", startAttemptAction: "member", setExamDateAction: "member" },
  ...{
    revokeConnectionAction: ["own", { id: ({ connection }) => connection, isSilent: true }],
    resetPreviewAction: "author",
  },
  setEditorAction: ["author", { personId: ({ accounts }) => accounts.author.id }],
  ...{ createCourseAction: "author", setVisibilityAction: "author", restoreVersionAction: "author" },
  ...{
    enrolAction: "author",
    saveQuizAction: "author",
    acceptAnswerAction: "author",
    dropQuestionAction: "author",
    applyGradingAction: "author",
    applyKeyAction: "author",
    overrideMarkAction: [
      "author",
      { attemptId: ({ finished }) => finished, itemId: ({ answeredItem }) => answeredItem, points: "1", revision: "0" },
    ],
    changeEnrolmentAction: ["author", { id: ({ enrolment }) => enrolment }],
    markAnswerAction: "author",
  },
  ...{ startFitAction: "author", startCalibrationAction: "author", savePlanAction: "author", regradeAction: "author" },
  ...{ publishCalibrationAction: "author", rollBackCalibrationAction: "author", correctKeyAction: "author" },
  ...{ inviteAction: "owner", revokeInvitationAction: "owner", setRoleAction: "owner", issueResetAction: "owner" },
  ...{
    createKeyAction: "owner",
    createPairAction: "owner",
    revokeKeyAction: ["owner", { id: ({ spareKey }) => spareKey }],
  },
  classSignInAction: "anyone",
  joinAsNewPupilAction: "anyone",
  joinClassAction: "anyone",
  createClassesAction: "author",
  ...Object.fromEntries(classActions.map((name) => [`${name}Action`, "owner"])),
  ...{ renameWorkspaceAction: "owner", createWorkspaceAction: "owner" },
};

export const removals = {
  routes: {
    "/v2/delete-catalog": post("catalogs:write", "", { catalog_id: "doomed" }),
    "/api/v1/[[...path]]": [
      native("learners:erase", "DELETE /learners/{user_id}", { isOwnView: true }),
      native("catalogs:write", `DELETE ${ofTest}`, { ids: { catalog_id: "doomed-too", test_id: "quiz" } }),
      native("classes:write", `DELETE ${ofWork}`),
      native("catalogs:write", "DELETE /catalogs/{catalog_id}", { ids: { catalog_id: "doomed-too" } }),
    ],
  },
  actions: {
    removeTestAction: "author",
    removeAssignmentAction: "owner",
    deleteCourseAction: "author",
    eraseLearnerAction: ["owner", { userId: ({ accounts }) => accounts.pupil.id }],
    eraseFormerLearnerAction: "owner",
    signOutAction: "anyone",
    forgetGuestAction: "anyone",
  },
};
