"""Every address of the site and the API, and who may use it. A new one fails the tests until it has a row.

A row is the route's name, the record in its path, and for each method the least that it takes:
`public`, `anyone` who is signed in, `lab` (anyone but a sponsor), a role in the record's program, `sponsor-only`,
`commenter` (a sponsor or an engineer), `staff` (an engineer of any program), `admin`, `owner` (the engineer's own), or
`off` while it is not set up.
"""

PAGES = """
healthz                       -            GET=public
home                          -            GET=anyone
login                         -            GET=public POST=public
logout                        -            POST=anyone
password                      -            GET=anyone POST=anyone
password-reset                -            GET=public POST=public
password-new                  MQ,bad-token GET=public
oidc_authentication_init      -            GET=off
oidc_authentication_callback  -            GET=off
profile                       -            GET=anyone POST=anyone
tokens                        -            GET=anyone POST=anyone
token-revoke                  token        POST=owner
accounts                      -            GET=admin
account-new                   -            GET=admin POST=admin
account-edit                  account      GET=admin POST=admin
audit                         -            GET=anyone
audit-csv                     -            GET=anyone
audit-xlsx                    -            GET=anyone
calendar                      -            GET=anyone
losses                        -            GET=lab
status                        -            GET=lab
job-retry                     job          POST=engineer
demo-remove                   -            GET=admin POST=admin
webhooks                      -            GET=admin
webhook-new                   -            GET=admin POST=admin
webhook                       webhook      GET=admin
webhook-edit                  webhook      GET=admin POST=admin
webhook-remove                webhook      GET=admin POST=admin

lab                           -            GET=lab
lab-certificate               -            GET=admin POST=admin
lab-logo                      -            GET=lab
lab-edit                      -            GET=admin POST=admin
lab-settings                  -            GET=admin POST=admin
instrument                    instrument   GET=lab
instrument-new                -            GET=staff POST=staff
instrument-edit               instrument   GET=staff POST=staff
calibration-new               instrument   GET=staff POST=staff
calibration-edit              calibration  GET=staff POST=staff
calibration-certificate       calibration  GET=lab
calibration-remove            calibration  GET=staff POST=staff
target                        target       GET=lab
target-new                    -            GET=staff POST=staff
target-edit                   target       GET=staff POST=staff

programs                      -            GET=anyone
program-new                   -            GET=admin POST=admin
program                       program      GET=sponsor
program-details               program      GET=viewer
compare                       program      GET=viewer
compare-csv                   program      GET=viewer
compare-xlsx                  program      GET=viewer
program-calendar              program      GET=sponsor
program-import                program      GET=engineer POST=engineer
program-import-template       program      GET=engineer
program-losses                program      GET=viewer
program-status                program      GET=sponsor
program-status-pdf            program      GET=sponsor
program-reschedule            program      GET=engineer POST=engineer
program-edit                  program      GET=manager POST=manager
member-new                    program      GET=manager POST=manager
member-edit                   member       GET=manager POST=manager
member-remove                 member       GET=manager POST=manager

vehicle                       vehicle      GET=viewer
vehicle-new                   program      GET=engineer POST=engineer
vehicle-edit                  vehicle      GET=engineer POST=engineer
vehicle-remove                vehicle      GET=engineer POST=engineer
vehicle-checklist             vehicle,fmvss127 GET=engineer POST=engineer
system-new                    vehicle      GET=engineer POST=engineer
system-edit                   system       GET=engineer POST=engineer
system-remove                 system       GET=engineer POST=engineer
photograph                    photograph   GET=viewer
photograph-thumbnail          photograph   GET=viewer
photograph-original           photograph   GET=viewer
photograph-new                vehicle      GET=engineer POST=engineer
photograph-edit               photograph   GET=engineer POST=engineer
photograph-move               photograph   POST=engineer
photograph-remove             photograph   GET=engineer POST=engineer
vehicle-captions              vehicle      GET=engineer POST=engineer
target-captions               target       GET=staff POST=staff
target-photograph             pov_photo    GET=lab
target-photograph-thumbnail   pov_photo    GET=lab
target-photograph-original    pov_photo    GET=lab
target-photograph-new         target       GET=staff POST=staff
target-photograph-edit        pov_photo    GET=staff POST=staff
target-photograph-move        pov_photo    POST=staff
target-photograph-remove      pov_photo    GET=staff POST=staff
excerpt-original              excerpt      GET=viewer
excerpt-new                   vehicle      GET=engineer POST=engineer
excerpt-edit                  excerpt      GET=engineer POST=engineer
excerpt-move                  excerpt      POST=engineer
excerpt-remove                excerpt      GET=engineer POST=engineer

test                          test         GET=viewer
test-new                      vehicle      GET=engineer POST=engineer
test-scenarios                test         POST=engineer
test-track                    test         GET=viewer
test-driving                  test         POST=engineer
test-csv                      test         GET=viewer
test-xlsx                     test         GET=viewer
test-details                  test         GET=viewer
test-edit                     test         GET=engineer POST=engineer
test-schedule                 test         GET=engineer POST=engineer
test-remove                   test         GET=engineer POST=engineer
test-settings                 test         GET=engineer POST=engineer
test-plan                     planned      GET=viewer
test-plan-add                 planned,fmvss127-plate GET=engineer POST=engineer
test-unplan                   planned      POST=engineer
test-alert                    test         GET=viewer POST=engineer
test-brakes                   test         GET=viewer POST=engineer
test-upload                   test         POST=engineer
test-uploads                  test         GET=viewer
day-new                       test         GET=engineer POST=engineer
day-edit                      day          GET=engineer POST=engineer
day-lane                      day          GET=engineer POST=engineer
day-remove                    day          GET=engineer POST=engineer
reanalysis                    reanalysis   GET=viewer
series                        series       GET=viewer
upload-resolve                held         POST=engineer
upload-withdraw               upload       GET=engineer POST=engineer
upload-move                   upload       GET=engineer POST=engineer
timeline                      timeline     GET=viewer
timeline-add                  timeline     GET=engineer POST=engineer
timeline-dismiss              timeline     GET=engineer POST=engineer
run-correct                   stretch      GET=engineer POST=engineer
uploaded-file                 file         GET=viewer
recording                     recording    GET=viewer
recording-map                 recording    GET=engineer POST=engineer
recording-release             recording    GET=engineer POST=engineer
maps                          -            GET=lab
map-file                      map          GET=lab
map-withdraw                  map          POST=staff
run                           run          GET=viewer
run-edit                      run          GET=engineer POST=engineer
run-decide                    run,void     GET=engineer POST=engineer
run-sound                     run,sound    GET=viewer
video                         video        GET=viewer
video-original                video        GET=viewer
video-new                     run          GET=engineer POST=engineer
video-offset                  video        GET=engineer POST=engineer
video-remove                  video        GET=engineer POST=engineer
decision-undo                 decision     GET=engineer POST=engineer

test-report                   test         GET=viewer
report-new                    test         GET=engineer POST=engineer
report                        report       GET=viewer
report-edit                   report       GET=engineer POST=engineer
report-text                   report       GET=engineer
report-passage                report,introduction GET=engineer POST=engineer
program-text                  program      GET=viewer
program-passage               program,cib,introduction GET=manager POST=manager
report-render                 report       POST=engineer
report-submit                 report       POST=engineer
report-approve                report       POST=manager
report-return                 report       GET=manager POST=manager
report-waive                  report       GET=manager POST=manager
report-pdf                    report       GET=viewer
report-bundle                 approved     GET=sponsor
report-deliver                approved     GET=manager POST=manager
report-accept                 approved     GET=sponsor-only POST=sponsor-only
report-request-revision       approved     GET=sponsor-only POST=sponsor-only
report-comment                approved     GET=commenter POST=commenter
run-comment                   run          GET=engineer POST=engineer
comment-answer                remark       GET=commenter POST=commenter
comment-resolve               comment      POST=engineer
comment-reopen                remark       POST=commenter
notice                        notice       POST=owner
notices-read                  -            POST=anyone
waiver-withdraw               waiver       POST=manager
"""

API = """
api-schema                    -            GET=public
api-docs                      -            GET=public
api-unknown                   -            GET=off
v1:api-root                   -            GET=anyone
v1:accounts-list              -            GET=anyone POST=admin
v1:accounts-me                -            GET=anyone PATCH=anyone
v1:accounts-detail            account      GET=lab PATCH=admin
v1:accounts-calendar          -            GET=anyone
v1:audit-list                 -            GET=anyone
v1:audit-detail               entry        GET=viewer
v1:audit-csv                  -            GET=anyone
v1:audit-xlsx                 -            GET=anyone
v1:calibrations-list          -            GET=anyone POST=staff
v1:calibrations-detail        calibration  GET=lab PATCH=staff DELETE=staff
v1:calibrations-certificate   calibration  GET=lab
v1:certificates-list          -            GET=anyone POST=admin
v1:certificates-detail        certificate  GET=lab
v1:channel-maps-list          -            GET=anyone POST=staff
v1:channel-maps-detail        map          GET=lab
v1:channel-maps-withdraw      map          POST=staff
v1:comments-list              -            GET=anyone POST=commenter
v1:comments-detail            comment      GET=viewer
v1:comments-resolve           comment      POST=engineer
v1:comments-reopen            remark       POST=commenter
v1:days-list                  -            GET=anyone POST=engineer
v1:days-detail                day          GET=viewer PATCH=engineer DELETE=engineer
v1:decisions-list             -            GET=anyone POST=engineer
v1:decisions-detail           decision     GET=viewer
v1:decisions-undo             decision     POST=engineer
v1:deliveries-list            -            GET=admin
v1:deliveries-detail          delivery     GET=admin
v1:examinations-list          -            GET=anyone POST=engineer
v1:examinations-detail        examination  GET=viewer PATCH=engineer
v1:excerpts-list              -            GET=anyone POST=engineer
v1:excerpts-detail            excerpt      GET=viewer PATCH=engineer DELETE=engineer
v1:excerpts-original          excerpt      GET=viewer
v1:instruments-list           -            GET=anyone POST=staff
v1:instruments-detail         instrument   GET=lab PATCH=staff
v1:jobs-list                  -            GET=anyone
v1:jobs-detail                job          GET=viewer
v1:jobs-queues                -            GET=lab
v1:jobs-retry                 job          POST=engineer
v1:labs-list                  -            GET=anyone
v1:labs-detail                lab          GET=lab PATCH=admin
v1:labs-logo                  lab          GET=lab
v1:memberships-list           -            GET=anyone POST=manager
v1:memberships-detail         member       GET=viewer PATCH=manager DELETE=manager
v1:notices-list               -            GET=anyone
v1:notices-detail             notice       GET=owner
v1:notices-read               notice       POST=owner
v1:passages-list              -            GET=anyone POST=manager
v1:passages-detail            passage      GET=viewer PATCH=manager DELETE=manager
v1:photographs-list           -            GET=anyone POST=engineer
v1:photographs-detail         photograph   GET=viewer PATCH=engineer DELETE=engineer
v1:photographs-original       photograph   GET=viewer
v1:photographs-picture        photograph   GET=viewer
v1:procedures-list            -            GET=anyone
v1:procedures-detail          cib          GET=anyone
v1:programs-list              -            GET=anyone POST=admin
v1:programs-detail            program      GET=sponsor PATCH=manager
v1:programs-board             program      GET=sponsor
v1:programs-calendar          program      GET=sponsor
v1:programs-comparison-csv    program      GET=viewer
v1:programs-comparison-xlsx   program      GET=viewer
v1:programs-import            program      POST=engineer
v1:programs-lab-losses        -            GET=lab
v1:programs-losses            program      GET=viewer
v1:programs-status            program      GET=sponsor
v1:programs-status-pdf        program      GET=sponsor
v1:reanalyses-list            -            GET=anyone
v1:reanalyses-detail          reanalysis   GET=viewer
v1:recordings-list            -            GET=anyone
v1:recordings-detail          recording    GET=viewer
v1:recordings-file            recording    GET=viewer
v1:recordings-columns         recording    GET=viewer
v1:recordings-map             recording    POST=engineer
v1:recordings-release         recording    POST=engineer
v1:reports-list               -            GET=anyone POST=engineer
v1:reports-detail             report       GET=viewer PATCH=engineer
v1:reports-findings           report       GET=viewer
v1:reports-changes            report       GET=viewer
v1:reports-render             report       POST=engineer
v1:reports-submit             report       POST=engineer
v1:reports-return             report       POST=manager
v1:reports-approve            report       POST=manager
v1:reports-deliver            approved     POST=manager
v1:reports-accept             approved     POST=sponsor-only
v1:reports-request-revision   approved     POST=sponsor-only
v1:reports-pdf                report       GET=viewer
v1:reports-bundle             approved     GET=sponsor
v1:results-list               -            GET=anyone
v1:results-detail             result       GET=viewer
v1:runs-list                  -            GET=anyone
v1:runs-detail                run          GET=viewer PATCH=engineer
v1:runs-correct               stretch      POST=engineer
v1:runs-score                 run          GET=viewer
v1:runs-time-history          run          GET=viewer
v1:series-list                -            GET=anyone
v1:series-detail              series       GET=viewer
v1:static-calibrations-list   -            GET=anyone
v1:static-calibrations-detail static       GET=viewer
v1:systems-list               -            GET=anyone POST=engineer
v1:systems-detail             system       GET=viewer PATCH=engineer DELETE=engineer
v1:target-photographs-list    -            GET=anyone POST=staff
v1:target-photographs-detail  pov_photo    GET=lab PATCH=staff DELETE=staff
v1:target-photographs-original pov_photo   GET=lab
v1:target-photographs-picture pov_photo    GET=lab
v1:targets-list               -            GET=anyone POST=staff
v1:targets-detail             target       GET=lab PATCH=staff
v1:tests-list                 -            GET=anyone POST=engineer
v1:tests-detail               test         GET=viewer PATCH=engineer DELETE=engineer
v1:tests-reschedule           -            POST=engineer
v1:tests-score                test         GET=viewer
v1:tests-progress             test         GET=viewer
v1:tests-csv                  test         GET=viewer
v1:tests-xlsx                 test         GET=viewer
v1:tests-accept-command       test         POST=engineer
v1:tests-driving              test         POST=engineer
v1:tests-scenarios            test         POST=engineer
v1:timelines-list             -            GET=anyone
v1:timelines-detail           timeline     GET=viewer
v1:timelines-add-run          timeline     POST=engineer
v1:timelines-dismiss          timeline     POST=engineer
v1:transmittals-list          -            GET=anyone
v1:transmittals-detail        transmittal  GET=sponsor
v1:uploaded-files-list        -            GET=anyone
v1:uploaded-files-detail      file         GET=viewer
v1:uploaded-files-file        file         GET=viewer
v1:uploads-list               -            GET=anyone POST=engineer
v1:uploads-detail             upload       GET=viewer
v1:uploads-resolve            held         POST=engineer
v1:uploads-withdraw           upload       POST=engineer
v1:uploads-move               upload       POST=engineer
v1:vehicles-list              -            GET=anyone POST=engineer
v1:vehicles-detail            vehicle      GET=viewer PATCH=engineer DELETE=engineer
v1:vehicles-standards         vehicle      GET=viewer
v1:videos-list                -            GET=anyone POST=engineer
v1:videos-detail              video        GET=viewer PATCH=engineer DELETE=engineer
v1:videos-file                video        GET=viewer
v1:waivers-list               -            GET=anyone POST=manager
v1:waivers-detail             waiver       GET=viewer DELETE=manager
v1:webhooks-list              -            GET=admin POST=admin
v1:webhooks-detail            webhook      GET=admin PATCH=admin DELETE=admin
"""

ROWS = {
    name: (path.split(",") if path != "-" else [], dict(rule.split("=") for rule in rules))
    for name, path, *rules in (line.split() for line in (PAGES + API).splitlines() if line)
}
