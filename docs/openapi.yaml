openapi: 3.1.0
info:
  title: Headway
  version: '1'
  description: Values are in SI units, and each key ends with its unit. Create a token
    on your profile page.
paths:
  /api/v1/accounts/:
    get:
      operationId: accounts_list
      description: User accounts. Administrators and program managers see the whole
        lab. Others see their programs' members.
      parameters:
      - in: query
        name: changed_since
        schema:
          type: string
          format: date-time
        description: An ISO 8601 time.
      - in: query
        name: is_active
        schema:
          type: boolean
      - name: limit
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - name: offset
        required: false
        in: query
        description: The initial index from which to return the results.
        schema:
          type: integer
      - name: ordering
        required: false
        in: query
        description: Which field to use when ordering the results.
        schema:
          type: string
      - in: query
        name: username
        schema:
          type: string
      tags:
      - accounts
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedAccountList'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
    post:
      operationId: accounts_create
      description: User accounts. Administrators and program managers see the whole
        lab. Others see their programs' members.
      tags:
      - accounts
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/AccountRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Account'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/accounts/{id}/:
    get:
      operationId: accounts_retrieve
      description: User accounts. Administrators and program managers see the whole
        lab. Others see their programs' members.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - accounts
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Account'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
    patch:
      operationId: accounts_partial_update
      description: User accounts. Administrators and program managers see the whole
        lab. Others see their programs' members.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - accounts
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedAccountRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Account'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/accounts/me/:
    get:
      operationId: accounts_me_retrieve
      description: User accounts. Administrators and program managers see the whole
        lab. Others see their programs' members.
      summary: The caller's own account
      tags:
      - accounts
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Account'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
    patch:
      operationId: accounts_me_partial_update
      description: User accounts. Administrators and program managers see the whole
        lab. Others see their programs' members.
      summary: Change the caller's own profile
      tags:
      - accounts
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedProfileRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Account'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/accounts/me/calendar/:
    get:
      operationId: accounts_me_calendar_retrieve
      description: User accounts. Administrators and program managers see the whole
        lab. Others see their programs' members.
      summary: The planned starts and due dates of the caller's tests, as iCalendar
      tags:
      - accounts
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            text/calendar:
              schema:
                type: string
                format: binary
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/audit/:
    get:
      operationId: audit_list
      description: Who changed what, when and why. Nothing in it can be altered.
      parameters:
      - in: query
        name: changed_since
        schema:
          type: string
          format: date-time
        description: An ISO 8601 time.
      - name: limit
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: object_id
        schema:
          type:
          - integer
          - 'null'
          maximum: 9223372036854775807
          minimum: -9223372036854775808
          format: int64
      - in: query
        name: object_type
        schema:
          type: string
      - in: query
        name: of
        schema:
          type: string
      - name: offset
        required: false
        in: query
        description: The initial index from which to return the results.
        schema:
          type: integer
      - name: ordering
        required: false
        in: query
        description: Which field to use when ordering the results.
        schema:
          type: string
      - in: query
        name: program
        schema:
          type:
          - integer
          - 'null'
          maximum: 9223372036854775807
          minimum: -9223372036854775808
          format: int64
      - in: query
        name: username
        schema:
          type: string
      tags:
      - audit
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedAuditEntryList'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/audit/{id}/:
    get:
      operationId: audit_retrieve
      description: Who changed what, when and why. Nothing in it can be altered.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - audit
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/AuditEntry'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/audit/csv/:
    get:
      operationId: audit_csv_retrieve
      description: Who changed what, when and why. Nothing in it can be altered.
      summary: The entries as CSV, with a row for each changed field
      parameters:
      - in: query
        name: changed_since
        schema:
          type: string
          format: date-time
        description: An ISO 8601 time.
      - in: query
        name: object_id
        schema:
          type:
          - integer
          - 'null'
          maximum: 9223372036854775807
          minimum: -9223372036854775808
          format: int64
      - in: query
        name: object_type
        schema:
          type: string
      - in: query
        name: of
        schema:
          type: string
      - name: ordering
        required: false
        in: query
        description: Which field to use when ordering the results.
        schema:
          type: string
      - in: query
        name: program
        schema:
          type:
          - integer
          - 'null'
          maximum: 9223372036854775807
          minimum: -9223372036854775808
          format: int64
      - in: query
        name: username
        schema:
          type: string
      tags:
      - audit
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            text/csv:
              schema:
                type: string
                format: binary
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/audit/xlsx/:
    get:
      operationId: audit_xlsx_retrieve
      description: Who changed what, when and why. Nothing in it can be altered.
      summary: The entries as XLSX, with a row for each changed field
      parameters:
      - in: query
        name: changed_since
        schema:
          type: string
          format: date-time
        description: An ISO 8601 time.
      - in: query
        name: object_id
        schema:
          type:
          - integer
          - 'null'
          maximum: 9223372036854775807
          minimum: -9223372036854775808
          format: int64
      - in: query
        name: object_type
        schema:
          type: string
      - in: query
        name: of
        schema:
          type: string
      - name: ordering
        required: false
        in: query
        description: Which field to use when ordering the results.
        schema:
          type: string
      - in: query
        name: program
        schema:
          type:
          - integer
          - 'null'
          maximum: 9223372036854775807
          minimum: -9223372036854775808
          format: int64
      - in: query
        name: username
        schema:
          type: string
      tags:
      - audit
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/calibrations/:
    get:
      operationId: calibrations_list
      description: An instrument's calibration history. A test uses the calibration
        that was current on the test day.
      parameters:
      - in: query
        name: changed_since
        schema:
          type: string
          format: date-time
        description: An ISO 8601 time.
      - in: query
        name: instrument
        schema:
          type: integer
      - name: limit
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - name: offset
        required: false
        in: query
        description: The initial index from which to return the results.
        schema:
          type: integer
      - name: ordering
        required: false
        in: query
        description: Which field to use when ordering the results.
        schema:
          type: string
      tags:
      - calibrations
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedCalibrationList'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
    post:
      operationId: calibrations_create
      description: An instrument's calibration history. A test uses the calibration
        that was current on the test day.
      tags:
      - calibrations
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/CalibrationRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/CalibrationRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Calibration'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/calibrations/{id}/:
    get:
      operationId: calibrations_retrieve
      description: An instrument's calibration history. A test uses the calibration
        that was current on the test day.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - calibrations
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Calibration'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
    patch:
      operationId: calibrations_partial_update
      description: An instrument's calibration history. A test uses the calibration
        that was current on the test day.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - calibrations
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedCalibrationRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/PatchedCalibrationRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Calibration'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
    delete:
      operationId: calibrations_destroy
      description: An instrument's calibration history. A test uses the calibration
        that was current on the test day.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - calibrations
      security:
      - token: []
      - cookieAuth: []
      responses:
        '204':
          description: No response body
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/calibrations/{id}/certificate/:
    get:
      operationId: calibrations_certificate_retrieve
      description: An instrument's calibration history. A test uses the calibration
        that was current on the test day.
      summary: Download the calibration certificate
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - calibrations
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/octet-stream:
              schema:
                type: string
                format: binary
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/certificates/:
    get:
      operationId: certificates_list
      description: The certificates that the lab's reports are signed with. Adding
        one replaces the one in use.
      parameters:
      - in: query
        name: changed_since
        schema:
          type: string
          format: date-time
        description: An ISO 8601 time.
      - name: limit
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - name: offset
        required: false
        in: query
        description: The initial index from which to return the results.
        schema:
          type: integer
      - name: ordering
        required: false
        in: query
        description: Which field to use when ordering the results.
        schema:
          type: string
      tags:
      - certificates
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedCertificateList'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
    post:
      operationId: certificates_create
      description: The certificates that the lab's reports are signed with. Adding
        one replaces the one in use.
      tags:
      - certificates
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NewCertificateRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/NewCertificateRequest'
      security:
      - token: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Certificate'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/certificates/{id}/:
    get:
      operationId: certificates_retrieve
      description: The certificates that the lab's reports are signed with. Adding
        one replaces the one in use.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - certificates
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Certificate'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/channel-maps/:
    get:
      operationId: channel_maps_list
      description: Channel maps define how logger files are read. Posting a map with
        a known signature creates a new revision.
      parameters:
      - in: query
        name: changed_since
        schema:
          type: string
          format: date-time
        description: An ISO 8601 time.
      - in: query
        name: current
        schema:
          type: boolean
      - name: limit
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - name: offset
        required: false
        in: query
        description: The initial index from which to return the results.
        schema:
          type: integer
      - name: ordering
        required: false
        in: query
        description: Which field to use when ordering the results.
        schema:
          type: string
      - in: query
        name: signature
        schema:
          type: string
      tags:
      - channel-maps
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedSavedMapList'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
    post:
      operationId: channel_maps_create
      description: Channel maps define how logger files are read. Posting a map with
        a known signature creates a new revision.
      tags:
      - channel-maps
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NewMapRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/SavedMap'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/channel-maps/{id}/:
    get:
      operationId: channel_maps_retrieve
      description: Channel maps define how logger files are read. Posting a map with
        a known signature creates a new revision.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - channel-maps
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/SavedMap'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/channel-maps/{id}/withdraw/:
    post:
      operationId: channel_maps_withdraw_create
      description: Channel maps define how logger files are read. Posting a map with
        a known signature creates a new revision.
      summary: Stop applying the map to new files
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - channel-maps
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/SavedMap'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/comments/:
    get:
      operationId: comments_list
      description: Comments on a report, one of its pages or a run, and their answers.
        A sponsor sees only the `shared` ones.
      parameters:
      - in: query
        name: answer_to
        schema:
          type: integer
      - in: query
        name: changed_since
        schema:
          type: string
          format: date-time
        description: An ISO 8601 time.
      - name: limit
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - name: offset
        required: false
        in: query
        description: The initial index from which to return the results.
        schema:
          type: integer
      - name: ordering
        required: false
        in: query
        description: Which field to use when ordering the results.
        schema:
          type: string
      - in: query
        name: program
        schema:
          type: integer
      - in: query
        name: report
        schema:
          type: integer
      - in: query
        name: resolved
        schema:
          type: boolean
      - in: query
        name: run
        schema:
          type: integer
      - in: query
        name: test
        schema:
          type: integer
      tags:
      - comments
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedCommentList'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
    post:
      operationId: comments_create
      description: Comments on a report, one of its pages or a run, and their answers.
        A sponsor sees only the `shared` ones.
      tags:
      - comments
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NewCommentRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Comment'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/comments/{id}/:
    get:
      operationId: comments_retrieve
      description: Comments on a report, one of its pages or a run, and their answers.
        A sponsor sees only the `shared` ones.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - comments
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Comment'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/comments/{id}/reopen/:
    post:
      operationId: comments_reopen_create
      description: Comments on a report, one of its pages or a run, and their answers.
        A sponsor sees only the `shared` ones.
      summary: Reopen a resolved comment
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - comments
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Comment'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/comments/{id}/resolve/:
    post:
      operationId: comments_resolve_create
      description: Comments on a report, one of its pages or a run, and their answers.
        A sponsor sees only the `shared` ones.
      summary: Resolve a comment
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - comments
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Comment'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/days/:
    get:
      operationId: days_list
      description: Data sheet 3. An upload adds its test day if the test does not
        have it yet.
      parameters:
      - in: query
        name: changed_since
        schema:
          type: string
          format: date-time
        description: An ISO 8601 time.
      - in: query
        name: date
        schema:
          type: string
          format: date
      - name: limit
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - name: offset
        required: false
        in: query
        description: The initial index from which to return the results.
        schema:
          type: integer
      - name: ordering
        required: false
        in: query
        description: Which field to use when ordering the results.
        schema:
          type: string
      - in: query
        name: test
        schema:
          type: integer
      tags:
      - days
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedDayList'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
    post:
      operationId: days_create
      description: Data sheet 3. An upload adds its test day if the test does not
        have it yet.
      tags:
      - days
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/DayRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Day'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/days/{id}/:
    get:
      operationId: days_retrieve
      description: Data sheet 3. An upload adds its test day if the test does not
        have it yet.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - days
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Day'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
    patch:
      operationId: days_partial_update
      description: Data sheet 3. An upload adds its test day if the test does not
        have it yet.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - days
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedDayRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Day'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
    delete:
      operationId: days_destroy
      description: Data sheet 3. An upload adds its test day if the test does not
        have it yet.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - days
      security:
      - token: []
      - cookieAuth: []
      responses:
        '204':
          description: No response body
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/decisions/:
    get:
      operationId: decisions_list
      description: 'An engineer''s decisions: void, overrule, move, set an onset,
        or confirm a held run or a doubtful failure.'
      parameters:
      - in: query
        name: changed_since
        schema:
          type: string
          format: date-time
        description: An ISO 8601 time.
      - name: limit
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - name: offset
        required: false
        in: query
        description: The initial index from which to return the results.
        schema:
          type: integer
      - name: ordering
        required: false
        in: query
        description: Which field to use when ordering the results.
        schema:
          type: string
      - in: query
        name: run
        schema:
          type: integer
      - in: query
        name: test
        schema:
          type: integer
      tags:
      - decisions
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedDecisionList'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
    post:
      operationId: decisions_create
      description: 'An engineer''s decisions: void, overrule, move, set an onset,
        or confirm a held run or a doubtful failure.'
      tags:
      - decisions
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/RulingRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Decision'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/decisions/{id}/:
    get:
      operationId: decisions_retrieve
      description: 'An engineer''s decisions: void, overrule, move, set an onset,
        or confirm a held run or a doubtful failure.'
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - decisions
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Decision'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/decisions/{id}/undo/:
    post:
      operationId: decisions_undo_create
      description: 'An engineer''s decisions: void, overrule, move, set an onset,
        or confirm a held run or a doubtful failure.'
      summary: Undo the decision
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - decisions
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ReasonRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Decision'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/deliveries/:
    get:
      operationId: deliveries_list
      description: The delivery log. It leaves out what was sent, which only the program's
        members may see.
      parameters:
      - in: query
        name: changed_since
        schema:
          type: string
          format: date-time
        description: An ISO 8601 time.
      - name: limit
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - name: offset
        required: false
        in: query
        description: The initial index from which to return the results.
        schema:
          type: integer
      - name: ordering
        required: false
        in: query
        description: Which field to use when ordering the results.
        schema:
          type: string
      - in: query
        name: state
        schema:
          type: string
          x-spec-enum-id: de714bef77c1b551
          enum:
          - done
          - failed
          - waiting
        description: |-
          * `waiting` - Waiting
          * `done` - Done
          * `failed` - Failed
      - in: query
        name: webhook
        schema:
          type: integer
      tags:
      - deliveries
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedDeliveryList'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/deliveries/{id}/:
    get:
      operationId: deliveries_retrieve
      description: The delivery log. It leaves out what was sent, which only the program's
        members may see.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - deliveries
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Delivery'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/examinations/:
    get:
      operationId: examinations_list
      description: The lab's answers to a standard's checklist, one for each vehicle
        and item. No answer means not examined.
      parameters:
      - in: query
        name: changed_since
        schema:
          type: string
          format: date-time
        description: An ISO 8601 time.
      - in: query
        name: item
        schema:
          type: string
      - name: limit
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - name: offset
        required: false
        in: query
        description: The initial index from which to return the results.
        schema:
          type: integer
      - name: ordering
        required: false
        in: query
        description: Which field to use when ordering the results.
        schema:
          type: string
      - in: query
        name: outcome
        schema:
          type: string
          x-spec-enum-id: 4eb75dd01f85589d
          title: Finding
          enum:
          - does_not_meet
          - meets
          - not_examined
        description: |-
          * `not_examined` - Not examined
          * `meets` - Meets
          * `does_not_meet` - Does not meet
      - in: query
        name: vehicle
        schema:
          type: integer
      tags:
      - examinations
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedExaminationList'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
    post:
      operationId: examinations_create
      description: The lab's answers to a standard's checklist, one for each vehicle
        and item. No answer means not examined.
      tags:
      - examinations
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ExaminationRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Examination'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/examinations/{id}/:
    get:
      operationId: examinations_retrieve
      description: The lab's answers to a standard's checklist, one for each vehicle
        and item. No answer means not examined.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - examinations
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Examination'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
    patch:
      operationId: examinations_partial_update
      description: The lab's answers to a standard's checklist, one for each vehicle
        and item. No answer means not examined.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - examinations
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedExaminationRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Examination'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/excerpts/:
    get:
      operationId: excerpts_list
      description: Pages of the owner's manual, as PDF or image files.
      parameters:
      - in: query
        name: changed_since
        schema:
          type: string
          format: date-time
        description: An ISO 8601 time.
      - name: limit
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - name: offset
        required: false
        in: query
        description: The initial index from which to return the results.
        schema:
          type: integer
      - name: ordering
        required: false
        in: query
        description: Which field to use when ordering the results.
        schema:
          type: string
      - in: query
        name: vehicle
        schema:
          type: integer
      tags:
      - excerpts
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedExcerptList'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
    post:
      operationId: excerpts_create
      description: Pages of the owner's manual, as PDF or image files.
      tags:
      - excerpts
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ExcerptRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ExcerptRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Excerpt'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/excerpts/{id}/:
    get:
      operationId: excerpts_retrieve
      description: Pages of the owner's manual, as PDF or image files.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - excerpts
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Excerpt'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
    patch:
      operationId: excerpts_partial_update
      description: Pages of the owner's manual, as PDF or image files.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - excerpts
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedExcerptRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/PatchedExcerptRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Excerpt'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
    delete:
      operationId: excerpts_destroy
      description: Pages of the owner's manual, as PDF or image files.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - excerpts
      security:
      - token: []
      - cookieAuth: []
      responses:
        '204':
          description: No response body
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/excerpts/{id}/original/:
    get:
      operationId: excerpts_original_retrieve
      description: Pages of the owner's manual, as PDF or image files.
      summary: Download the original file
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - excerpts
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/octet-stream:
              schema:
                type: string
                format: binary
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/instruments/:
    get:
      operationId: instruments_list
      description: The lab's instruments.
      parameters:
      - in: query
        name: changed_since
        schema:
          type: string
          format: date-time
        description: An ISO 8601 time.
      - name: limit
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - name: offset
        required: false
        in: query
        description: The initial index from which to return the results.
        schema:
          type: integer
      - name: ordering
        required: false
        in: query
        description: Which field to use when ordering the results.
        schema:
          type: string
      - in: query
        name: retired
        schema:
          type: boolean
      - in: query
        name: serial_number
        schema:
          type: string
      - in: query
        name: type
        schema:
          type: string
      tags:
      - instruments
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedInstrumentList'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
    post:
      operationId: instruments_create
      description: The lab's instruments.
      tags:
      - instruments
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/InstrumentRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Instrument'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/instruments/{id}/:
    get:
      operationId: instruments_retrieve
      description: The lab's instruments.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - instruments
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Instrument'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
    patch:
      operationId: instruments_partial_update
      description: The lab's instruments.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - instruments
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedInstrumentRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Instrument'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/jobs/:
    get:
      operationId: jobs_list
      description: Background work. `subject` is the id of the upload, run or report.
        A job that is done is kept for a week.
      parameters:
      - in: query
        name: changed_since
        schema:
          type: string
          format: date-time
        description: An ISO 8601 time.
      - name: limit
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - name: offset
        required: false
        in: query
        description: The initial index from which to return the results.
        schema:
          type: integer
      - name: ordering
        required: false
        in: query
        description: Which field to use when ordering the results.
        schema:
          type: string
      - in: query
        name: state
        schema:
          type: string
          x-spec-enum-id: d4f089021d4adb6a
          enum:
          - done
          - failed
          - queued
          - running
        description: |-
          * `queued` - Queued
          * `running` - Running
          * `done` - Done
          * `failed` - Failed
      - in: query
        name: subject
        schema:
          type: integer
          maximum: 9223372036854775807
          minimum: -9223372036854775808
          format: int64
      - in: query
        name: task
        schema:
          type: string
      - in: query
        name: test
        schema:
          type: integer
      tags:
      - jobs
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedJobList'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/jobs/{id}/:
    get:
      operationId: jobs_retrieve
      description: Background work. `subject` is the id of the upload, run or report.
        A job that is done is kept for a week.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - jobs
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/jobs/{id}/retry/:
    post:
      operationId: jobs_retry_create
      description: Background work. `subject` is the id of the upload, run or report.
        A job that is done is kept for a week.
      summary: Retry a failed job
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - jobs
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/jobs/queues/:
    get:
      operationId: jobs_queues_retrieve
      description: Background work. `subject` is the id of the upload, run or report.
        A job that is done is kept for a week.
      summary: Each queue's workers and unfinished jobs
      tags:
      - jobs
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Queues'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/labs/:
    get:
      operationId: labs_list
      description: The caller's own lab.
      parameters:
      - in: query
        name: changed_since
        schema:
          type: string
          format: date-time
        description: An ISO 8601 time.
      - name: limit
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - name: offset
        required: false
        in: query
        description: The initial index from which to return the results.
        schema:
          type: integer
      - name: ordering
        required: false
        in: query
        description: Which field to use when ordering the results.
        schema:
          type: string
      tags:
      - labs
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedLabList'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/labs/{id}/:
    get:
      operationId: labs_retrieve
      description: The caller's own lab.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - labs
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Lab'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
    patch:
      operationId: labs_partial_update
      description: The caller's own lab.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - labs
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedLabRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/PatchedLabRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Lab'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/labs/{id}/logo/:
    get:
      operationId: labs_logo_retrieve
      description: The caller's own lab.
      summary: Download the logo as it appears in reports
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - labs
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            image/jpeg:
              schema:
                type: string
                format: binary
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/memberships/:
    get:
      operationId: memberships_list
      description: Who has which role in a program.
      parameters:
      - in: query
        name: changed_since
        schema:
          type: string
          format: date-time
        description: An ISO 8601 time.
      - name: limit
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - name: offset
        required: false
        in: query
        description: The initial index from which to return the results.
        schema:
          type: integer
      - name: ordering
        required: false
        in: query
        description: Which field to use when ordering the results.
        schema:
          type: string
      - in: query
        name: program
        schema:
          type: integer
      - in: query
        name: role
        schema:
          type: string
          x-spec-enum-id: 7518a3f5e2b58b1e
          enum:
          - engineer
          - manager
          - sponsor
          - viewer
        description: |-
          * `sponsor` - Sponsor
          * `viewer` - Viewer
          * `engineer` - Engineer
          * `manager` - Program manager
      - in: query
        name: user
        schema:
          type: integer
      tags:
      - memberships
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedMembershipList'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
    post:
      operationId: memberships_create
      description: Who has which role in a program.
      tags:
      - memberships
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/MembershipRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Membership'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/memberships/{id}/:
    get:
      operationId: memberships_retrieve
      description: Who has which role in a program.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - memberships
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Membership'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
    patch:
      operationId: memberships_partial_update
      description: Who has which role in a program.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - memberships
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedMembershipRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Membership'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
    delete:
      operationId: memberships_destroy
      description: Who has which role in a program.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - memberships
      security:
      - token: []
      - cookieAuth: []
      responses:
        '204':
          description: No response body
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/notices/:
    get:
      operationId: notices_list
      description: What the caller has been told.
      parameters:
      - in: query
        name: changed_since
        schema:
          type: string
          format: date-time
        description: An ISO 8601 time.
      - in: query
        name: kind
        schema:
          type: string
          x-spec-enum-id: e73c4101b727927c
          enum:
          - answered
          - assigned
          - comment
          - delivered
          - due_soon
          - overdue
          - report
          - rescheduled
        description: |-
          * `report` - The report has moved on
          * `assigned` - A test was assigned to you
          * `rescheduled` - Your test was rescheduled
          * `comment` - There is a new comment
          * `due_soon` - The report is due soon
          * `overdue` - The report is overdue
          * `delivered` - The report was delivered
          * `answered` - The sponsor has answered
      - name: limit
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - name: offset
        required: false
        in: query
        description: The initial index from which to return the results.
        schema:
          type: integer
      - name: ordering
        required: false
        in: query
        description: Which field to use when ordering the results.
        schema:
          type: string
      - in: query
        name: test
        schema:
          type: integer
      - in: query
        name: unread
        schema:
          type: boolean
      tags:
      - notices
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedNoticeList'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/notices/{id}/:
    get:
      operationId: notices_retrieve
      description: What the caller has been told.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - notices
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Notice'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/notices/{id}/read/:
    post:
      operationId: notices_read_create
      description: What the caller has been told.
      summary: Mark a notice as read
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - notices
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Notice'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/passages/:
    get:
      operationId: passages_list
      description: The lab's own text for one section of a program's reports or, with
        `report`, of one report.
      parameters:
      - in: query
        name: changed_since
        schema:
          type: string
          format: date-time
        description: An ISO 8601 time.
      - name: limit
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - name: offset
        required: false
        in: query
        description: The initial index from which to return the results.
        schema:
          type: integer
      - name: ordering
        required: false
        in: query
        description: Which field to use when ordering the results.
        schema:
          type: string
      - in: query
        name: procedure
        schema:
          type: string
      - in: query
        name: program
        schema:
          type: integer
      - in: query
        name: report
        schema:
          type: integer
      - in: query
        name: section
        schema:
          type: string
      tags:
      - passages
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedPassageList'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
    post:
      operationId: passages_create
      description: The lab's own text for one section of a program's reports or, with
        `report`, of one report.
      tags:
      - passages
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PassageRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Passage'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/passages/{id}/:
    get:
      operationId: passages_retrieve
      description: The lab's own text for one section of a program's reports or, with
        `report`, of one report.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - passages
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Passage'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
    patch:
      operationId: passages_partial_update
      description: The lab's own text for one section of a program's reports or, with
        `report`, of one report.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - passages
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedPassageRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Passage'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
    delete:
      operationId: passages_destroy
      description: The lab's own text for one section of a program's reports or, with
        `report`, of one report.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - passages
      security:
      - token: []
      - cookieAuth: []
      responses:
        '204':
          description: No response body
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/photographs/:
    get:
      operationId: photographs_list
      description: Photographs for Appendix A of a vehicle's reports.
      parameters:
      - in: query
        name: changed_since
        schema:
          type: string
          format: date-time
        description: An ISO 8601 time.
      - name: limit
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - name: offset
        required: false
        in: query
        description: The initial index from which to return the results.
        schema:
          type: integer
      - name: ordering
        required: false
        in: query
        description: Which field to use when ordering the results.
        schema:
          type: string
      - in: query
        name: vehicle
        schema:
          type: integer
      tags:
      - photographs
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedPhotographList'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
    post:
      operationId: photographs_create
      description: Photographs for Appendix A of a vehicle's reports.
      tags:
      - photographs
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PhotographRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/PhotographRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Photograph'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/photographs/{id}/:
    get:
      operationId: photographs_retrieve
      description: Photographs for Appendix A of a vehicle's reports.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - photographs
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Photograph'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
    patch:
      operationId: photographs_partial_update
      description: Photographs for Appendix A of a vehicle's reports.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - photographs
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedPhotographRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/PatchedPhotographRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Photograph'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
    delete:
      operationId: photographs_destroy
      description: Photographs for Appendix A of a vehicle's reports.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - photographs
      security:
      - token: []
      - cookieAuth: []
      responses:
        '204':
          description: No response body
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/photographs/{id}/original/:
    get:
      operationId: photographs_original_retrieve
      description: Photographs for Appendix A of a vehicle's reports.
      summary: Download the original file
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - photographs
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/octet-stream:
              schema:
                type: string
                format: binary
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/photographs/{id}/picture/:
    get:
      operationId: photographs_picture_retrieve
      description: Photographs for Appendix A of a vehicle's reports.
      summary: Download the image as it appears in reports
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - photographs
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            image/jpeg:
              schema:
                type: string
                format: binary
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/procedures/:
    get:
      operationId: procedures_list
      description: The procedures, their scenarios and every limit.
      parameters:
      - name: limit
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - name: offset
        required: false
        in: query
        description: The initial index from which to return the results.
        schema:
          type: integer
      tags:
      - procedures
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                required:
                - next
                - previous
                - results
                properties:
                  next:
                    type:
                    - string
                    - 'null'
                  previous:
                    type:
                    - string
                    - 'null'
                  results:
                    type: array
                    items:
                      $ref: '#/components/schemas/ProcedureRules'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/procedures/{id}/:
    get:
      operationId: procedures_retrieve
      description: The procedures, their scenarios and every limit.
      parameters:
      - in: path
        name: id
        schema:
          type: string
        required: true
      tags:
      - procedures
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ProcedureRules'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/programs/:
    get:
      operationId: programs_list
      description: The work done under one contract. A lab administrator creates them.
      parameters:
      - in: query
        name: changed_since
        schema:
          type: string
          format: date-time
        description: An ISO 8601 time.
      - in: query
        name: contract_number
        schema:
          type: string
      - name: limit
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: name
        schema:
          type: string
      - name: offset
        required: false
        in: query
        description: The initial index from which to return the results.
        schema:
          type: integer
      - name: ordering
        required: false
        in: query
        description: Which field to use when ordering the results.
        schema:
          type: string
      tags:
      - programs
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedProgramList'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
    post:
      operationId: programs_create
      description: The work done under one contract. A lab administrator creates them.
      tags:
      - programs
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ProgramRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Program'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/programs/{id}/:
    get:
      operationId: programs_retrieve
      description: The work done under one contract. A lab administrator creates them.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - programs
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Program'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
    patch:
      operationId: programs_partial_update
      description: The work done under one contract. A lab administrator creates them.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - programs
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedProgramRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Program'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/programs/{id}/board/:
    get:
      operationId: programs_board_retrieve
      description: The work done under one contract. A lab administrator creates them.
      summary: Get the program's totals and the standing of each test
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - programs
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Board'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/programs/{id}/calendar/:
    get:
      operationId: programs_calendar_retrieve
      description: The work done under one contract. A lab administrator creates them.
      summary: The planned starts and due dates as iCalendar
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - programs
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            text/calendar:
              schema:
                type: string
                format: binary
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/programs/{id}/comparison-csv/:
    get:
      operationId: programs_comparison_csv_retrieve
      description: The work done under one contract. A lab administrator creates them.
      summary: The comparison of vehicles as CSV
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - programs
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            text/csv:
              schema:
                type: string
                format: binary
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/programs/{id}/comparison-xlsx/:
    get:
      operationId: programs_comparison_xlsx_retrieve
      description: The work done under one contract. A lab administrator creates them.
      summary: The comparison of vehicles as XLSX
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - programs
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/programs/{id}/import/:
    post:
      operationId: programs_import_create
      description: The whole list is imported, or none of it. If a row has an error,
        a preview lists it under `problems`, and an import answers with status 400.
      summary: Import vehicles and planned tests
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - programs
      requestBody:
        content:
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ImportRequestRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ImportResult'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/programs/{id}/losses/:
    get:
      operationId: programs_losses_retrieve
      description: The work done under one contract. A lab administrator creates them.
      summary: Invalid runs by cause, scenario and month, and the days from last run
        to approval
      parameters:
      - in: query
        name: all_tests
        schema:
          type: boolean
        description: Also count tests that are simulated or were published elsewhere.
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - programs
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Losses'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/programs/{id}/status/:
    get:
      operationId: programs_status_retrieve
      description: The work done under one contract. A lab administrator creates them.
      summary: The status of each test as XLSX. A sponsor gets only delivered verdicts
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - programs
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/programs/{id}/status-pdf/:
    get:
      operationId: programs_status_pdf_retrieve
      description: The work done under one contract. A lab administrator creates them.
      summary: The monthly status as a PDF for the sponsor
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      - in: query
        name: month
        schema:
          type: string
        description: Such as 2026-11. The default is the current month.
      tags:
      - programs
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/pdf:
              schema:
                type: string
                format: binary
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/programs/losses/:
    get:
      operationId: programs_lab_losses_retrieve
      description: The work done under one contract. A lab administrator creates them.
      summary: The losses of all the programs in which the caller is at least a viewer
      parameters:
      - in: query
        name: all_tests
        schema:
          type: boolean
        description: Also count tests that are simulated or were published elsewhere.
      tags:
      - programs
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Losses'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/reanalyses/:
    get:
      operationId: reanalyses_list
      description: What a changed setting did to each run. `after` is null until all
        are analyzed.
      parameters:
      - in: query
        name: changed_since
        schema:
          type: string
          format: date-time
        description: An ISO 8601 time.
      - name: limit
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - name: offset
        required: false
        in: query
        description: The initial index from which to return the results.
        schema:
          type: integer
      - name: ordering
        required: false
        in: query
        description: Which field to use when ordering the results.
        schema:
          type: string
      - in: query
        name: test
        schema:
          type: integer
      tags:
      - reanalyses
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedReanalysisList'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/reanalyses/{id}/:
    get:
      operationId: reanalyses_retrieve
      description: What a changed setting did to each run. `after` is null until all
        are analyzed.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - reanalyses
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Reanalysis'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/recordings/:
    get:
      operationId: recordings_list
      description: The files of a run. Replaced and withdrawn files are kept. An unreadable
        file has the kind `unread`.
      parameters:
      - in: query
        name: changed_since
        schema:
          type: string
          format: date-time
        description: An ISO 8601 time.
      - name: limit
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - name: offset
        required: false
        in: query
        description: The initial index from which to return the results.
        schema:
          type: integer
      - name: ordering
        required: false
        in: query
        description: Which field to use when ordering the results.
        schema:
          type: string
      - in: query
        name: run
        schema:
          type: integer
      - in: query
        name: sha256
        schema:
          type: string
      - in: query
        name: test
        schema:
          type: integer
      - in: query
        name: upload
        schema:
          type: integer
      tags:
      - recordings
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedRecordingList'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/recordings/{id}/:
    get:
      operationId: recordings_retrieve
      description: The files of a run. Replaced and withdrawn files are kept. An unreadable
        file has the kind `unread`.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - recordings
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Recording'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/recordings/{id}/columns/:
    get:
      operationId: recordings_columns_retrieve
      description: The files of a run. Replaced and withdrawn files are kept. An unreadable
        file has the kind `unread`.
      summary: List the file's contents, as `headway inspect` does
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - recordings
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Inspection'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/recordings/{id}/file/:
    get:
      operationId: recordings_file_retrieve
      description: The files of a run. Replaced and withdrawn files are kept. An unreadable
        file has the kind `unread`.
      summary: Download the original file
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - recordings
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/octet-stream:
              schema:
                type: string
                format: binary
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/recordings/{id}/map/:
    post:
      operationId: recordings_map_create
      description: The files of a run. Replaced and withdrawn files are kept. An unreadable
        file has the kind `unread`.
      summary: Apply a channel map to this file and to similar files in the test
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - recordings
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/MappingRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Recording'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/recordings/{id}/release/:
    post:
      operationId: recordings_release_create
      description: The files of a run. Replaced and withdrawn files are kept. An unreadable
        file has the kind `unread`.
      summary: Judge the run without this unreadable file
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - recordings
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ReleaseRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Recording'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/reports/:
    get:
      operationId: reports_list
      description: 'Revisions of a test''s report: draft, submitted or returned, then
        approved, and finally superseded.'
      parameters:
      - in: query
        name: changed_since
        schema:
          type: string
          format: date-time
        description: An ISO 8601 time.
      - name: limit
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - name: offset
        required: false
        in: query
        description: The initial index from which to return the results.
        schema:
          type: integer
      - name: ordering
        required: false
        in: query
        description: Which field to use when ordering the results.
        schema:
          type: string
      - in: query
        name: program
        schema:
          type: integer
      - in: query
        name: state
        schema:
          type: string
          x-spec-enum-id: 2cbe0844039136a3
          enum:
          - approved
          - draft
          - returned
          - submitted
          - superseded
        description: |-
          * `draft` - Draft
          * `submitted` - Submitted
          * `returned` - Returned
          * `approved` - Approved
          * `superseded` - Superseded
      - in: query
        name: test
        schema:
          type: integer
      tags:
      - reports
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedReportList'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
    post:
      operationId: reports_create
      description: 'Revisions of a test''s report: draft, submitted or returned, then
        approved, and finally superseded.'
      tags:
      - reports
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NewReportRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Report'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/reports/{id}/:
    get:
      operationId: reports_retrieve
      description: 'Revisions of a test''s report: draft, submitted or returned, then
        approved, and finally superseded.'
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - reports
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Report'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
    patch:
      operationId: reports_partial_update
      description: 'Revisions of a test''s report: draft, submitted or returned, then
        approved, and finally superseded.'
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - reports
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedReportRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Report'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/reports/{id}/accept/:
    post:
      operationId: reports_accept_create
      description: 'Revisions of a test''s report: draft, submitted or returned, then
        approved, and finally superseded.'
      summary: Accept the delivered report
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - reports
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/AnswerRequest'
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Report'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/reports/{id}/approve/:
    post:
      operationId: reports_approve_create
      description: 'Revisions of a test''s report: draft, submitted or returned, then
        approved, and finally superseded.'
      summary: Approve the report
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - reports
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ApprovalRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Report'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/reports/{id}/bundle/:
    get:
      operationId: reports_bundle_retrieve
      description: 'Revisions of a test''s report: draft, submitted or returned, then
        approved, and finally superseded.'
      summary: The evidence bundle of an approved report
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - reports
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/octet-stream:
              schema:
                type: string
                format: binary
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/reports/{id}/changes/:
    get:
      operationId: reports_changes_retrieve
      description: 'Revisions of a test''s report: draft, submitted or returned, then
        approved, and finally superseded.'
      summary: List the changes since submission, since the previous revision and
        from the default text
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - reports
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Changes'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/reports/{id}/deliver/:
    post:
      operationId: reports_deliver_create
      description: 'Revisions of a test''s report: draft, submitted or returned, then
        approved, and finally superseded.'
      summary: Deliver the approved report to the sponsor
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - reports
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NewTransmittalRequest'
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Report'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/reports/{id}/findings/:
    get:
      operationId: reports_findings_retrieve
      description: 'Revisions of a test''s report: draft, submitted or returned, then
        approved, and finally superseded.'
      summary: List the readiness findings
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - reports
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: array
                items:
                  $ref: '#/components/schemas/Finding'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/reports/{id}/pdf/:
    get:
      operationId: reports_pdf_retrieve
      description: 'Revisions of a test''s report: draft, submitted or returned, then
        approved, and finally superseded.'
      summary: Download the report's PDF
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - reports
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/pdf:
              schema:
                type: string
                format: binary
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/reports/{id}/render/:
    post:
      operationId: reports_render_create
      description: 'Revisions of a test''s report: draft, submitted or returned, then
        approved, and finally superseded.'
      summary: Render the report's PDF
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - reports
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Report'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/reports/{id}/request-revision/:
    post:
      operationId: reports_request_revision_create
      description: 'Revisions of a test''s report: draft, submitted or returned, then
        approved, and finally superseded.'
      summary: Ask for a revision of the delivered report
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - reports
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/AnswerRequest'
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Report'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/reports/{id}/return/:
    post:
      operationId: reports_return_create
      description: 'Revisions of a test''s report: draft, submitted or returned, then
        approved, and finally superseded.'
      summary: Return the report with comments
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - reports
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ReturnRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Report'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/reports/{id}/submit/:
    post:
      operationId: reports_submit_create
      description: 'Revisions of a test''s report: draft, submitted or returned, then
        approved, and finally superseded.'
      summary: Submit the report for approval
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - reports
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Report'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/results/:
    get:
      operationId: results_list
      description: Every analysis of a run, before decisions, with the settings and
        the version that made it.
      parameters:
      - in: query
        name: changed_since
        schema:
          type: string
          format: date-time
        description: An ISO 8601 time.
      - name: limit
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - name: offset
        required: false
        in: query
        description: The initial index from which to return the results.
        schema:
          type: integer
      - name: ordering
        required: false
        in: query
        description: Which field to use when ordering the results.
        schema:
          type: string
      - in: query
        name: run
        schema:
          type: integer
      - in: query
        name: test
        schema:
          type: integer
      tags:
      - results
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedResultList'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/results/{id}/:
    get:
      operationId: results_retrieve
      description: Every analysis of a run, before decisions, with the settings and
        the version that made it.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - results
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Result'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/runs/:
    get:
      operationId: runs_list
      description: |-
        Runs come from uploads. While a test has runs waiting, the verdicts of its other runs may still change.

        A withdrawn run can be read by its id. It is listed only with the filter `state` or `changed_since`.
      parameters:
      - in: query
        name: changed_since
        schema:
          type: string
          format: date-time
        description: An ISO 8601 time.
      - in: query
        name: counted
        schema:
          type: boolean
      - in: query
        name: day
        schema:
          type: integer
      - name: limit
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: number
        schema:
          type: integer
          maximum: 2000000000
          minimum: 0
      - name: offset
        required: false
        in: query
        description: The initial index from which to return the results.
        schema:
          type: integer
      - name: ordering
        required: false
        in: query
        description: Which field to use when ordering the results.
        schema:
          type: string
      - in: query
        name: program
        schema:
          type: integer
      - in: query
        name: scenario
        schema:
          type: string
      - in: query
        name: series
        schema:
          type: string
      - in: query
        name: series_id
        schema:
          type: integer
      - in: query
        name: state
        schema:
          type: string
          x-spec-enum-id: 1607a147b8b938fe
          enum:
          - analysed
          - error
          - needs_map
          - needs_scenario
          - waiting
          - withdrawn
        description: |-
          * `waiting` - Waiting
          * `needs_map` - Needs Map
          * `needs_scenario` - Needs Scenario
          * `error` - Error
          * `analysed` - Analyzed
          * `withdrawn` - Withdrawn
      - in: query
        name: test
        schema:
          type: integer
      - in: query
        name: timeline
        schema:
          type: integer
      - in: query
        name: valid
        schema:
          type: boolean
      - in: query
        name: verdict
        schema:
          type: string
      tags:
      - runs
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedRunList'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/runs/{id}/:
    get:
      operationId: runs_retrieve
      description: |-
        Runs come from uploads. While a test has runs waiting, the verdicts of its other runs may still change.

        A withdrawn run can be read by its id. It is listed only with the filter `state` or `changed_since`.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - runs
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Run'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
    patch:
      operationId: runs_partial_update
      description: |-
        Runs come from uploads. While a test has runs waiting, the verdicts of its other runs may still change.

        A withdrawn run can be read by its id. It is listed only with the filter `state` or `changed_since`.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - runs
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedRunRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Run'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/runs/{id}/correct/:
    post:
      operationId: runs_correct_create
      description: |-
        Runs come from uploads. While a test has runs waiting, the verdicts of its other runs may still change.

        A withdrawn run can be read by its id. It is listed only with the filter `state` or `changed_since`.
      summary: Correct the boundaries or the scenario of a run from a continuous recording
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - runs
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/CorrectionRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Run'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/runs/{id}/score/:
    get:
      operationId: runs_score_retrieve
      description: |-
        Runs come from uploads. While a test has runs waiting, the verdicts of its other runs may still change.

        A withdrawn run can be read by its id. It is listed only with the filter `state` or `changed_since`.
      summary: Get the run's verdict with every check and flag
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - runs
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/RunScore'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/runs/{id}/time-history/:
    get:
      operationId: runs_time_history_retrieve
      description: |-
        Runs come from uploads. While a test has runs waiting, the verdicts of its other runs may still change.

        A withdrawn run can be read by its id. It is listed only with the filter `state` or `changed_since`.
      summary: Get the run's time history
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - runs
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/TimeHistory'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/series/:
    get:
      operationId: series_list
      description: The runs of one scenario in a test.
      parameters:
      - in: query
        name: changed_since
        schema:
          type: string
          format: date-time
        description: An ISO 8601 time.
      - name: limit
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - name: offset
        required: false
        in: query
        description: The initial index from which to return the results.
        schema:
          type: integer
      - name: ordering
        required: false
        in: query
        description: Which field to use when ordering the results.
        schema:
          type: string
      - in: query
        name: scenario
        schema:
          type: string
      - in: query
        name: test
        schema:
          type: integer
      - in: query
        name: verdict
        schema:
          type: string
      tags:
      - series
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedSeriesList'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/series/{id}/:
    get:
      operationId: series_retrieve
      description: The runs of one scenario in a test.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - series
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Series'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/static-calibrations/:
    get:
      operationId: static_calibrations_list
      description: A static run's zero, and the series that it closes and opens. It
        is uploaded like any other run.
      parameters:
      - in: query
        name: changed_since
        schema:
          type: string
          format: date-time
        description: An ISO 8601 time.
      - in: query
        name: good
        schema:
          type: boolean
      - name: limit
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - name: offset
        required: false
        in: query
        description: The initial index from which to return the results.
        schema:
          type: integer
      - name: ordering
        required: false
        in: query
        description: Which field to use when ordering the results.
        schema:
          type: string
      - in: query
        name: test
        schema:
          type: integer
      tags:
      - static-calibrations
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedStaticCalibrationList'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/static-calibrations/{id}/:
    get:
      operationId: static_calibrations_retrieve
      description: A static run's zero, and the series that it closes and opens. It
        is uploaded like any other run.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - static-calibrations
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/StaticCalibration'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/systems/:
    get:
      operationId: systems_list
      description: Data sheet 4.
      parameters:
      - in: query
        name: changed_since
        schema:
          type: string
          format: date-time
        description: An ISO 8601 time.
      - name: limit
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - name: offset
        required: false
        in: query
        description: The initial index from which to return the results.
        schema:
          type: integer
      - name: ordering
        required: false
        in: query
        description: Which field to use when ordering the results.
        schema:
          type: string
      - in: query
        name: vehicle
        schema:
          type: integer
      tags:
      - systems
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedSystemList'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
    post:
      operationId: systems_create
      description: Data sheet 4.
      tags:
      - systems
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/SystemRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/System'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/systems/{id}/:
    get:
      operationId: systems_retrieve
      description: Data sheet 4.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - systems
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/System'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
    patch:
      operationId: systems_partial_update
      description: Data sheet 4.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - systems
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedSystemRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/System'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
    delete:
      operationId: systems_destroy
      description: Data sheet 4.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - systems
      security:
      - token: []
      - cookieAuth: []
      responses:
        '204':
          description: No response body
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/target-photographs/:
    get:
      operationId: target_photographs_list
      description: Photographs of a POV or a steel trench plate, for Appendix A of
        every test that uses the target.
      parameters:
      - in: query
        name: changed_since
        schema:
          type: string
          format: date-time
        description: An ISO 8601 time.
      - name: limit
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - name: offset
        required: false
        in: query
        description: The initial index from which to return the results.
        schema:
          type: integer
      - name: ordering
        required: false
        in: query
        description: Which field to use when ordering the results.
        schema:
          type: string
      - in: query
        name: target
        schema:
          type: integer
      tags:
      - target-photographs
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedTargetPhotographList'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
    post:
      operationId: target_photographs_create
      description: Photographs of a POV or a steel trench plate, for Appendix A of
        every test that uses the target.
      tags:
      - target-photographs
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/TargetPhotographRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/TargetPhotographRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/TargetPhotograph'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/target-photographs/{id}/:
    get:
      operationId: target_photographs_retrieve
      description: Photographs of a POV or a steel trench plate, for Appendix A of
        every test that uses the target.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - target-photographs
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/TargetPhotograph'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
    patch:
      operationId: target_photographs_partial_update
      description: Photographs of a POV or a steel trench plate, for Appendix A of
        every test that uses the target.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - target-photographs
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedTargetPhotographRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/PatchedTargetPhotographRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/TargetPhotograph'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
    delete:
      operationId: target_photographs_destroy
      description: Photographs of a POV or a steel trench plate, for Appendix A of
        every test that uses the target.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - target-photographs
      security:
      - token: []
      - cookieAuth: []
      responses:
        '204':
          description: No response body
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/target-photographs/{id}/original/:
    get:
      operationId: target_photographs_original_retrieve
      description: Photographs of a POV or a steel trench plate, for Appendix A of
        every test that uses the target.
      summary: Download the original file
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - target-photographs
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/octet-stream:
              schema:
                type: string
                format: binary
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/target-photographs/{id}/picture/:
    get:
      operationId: target_photographs_picture_retrieve
      description: Photographs of a POV or a steel trench plate, for Appendix A of
        every test that uses the target.
      summary: Download the image as it appears in reports
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - target-photographs
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            image/jpeg:
              schema:
                type: string
                format: binary
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/targets/:
    get:
      operationId: targets_list
      description: The targets that an SV is driven toward.
      parameters:
      - in: query
        name: changed_since
        schema:
          type: string
          format: date-time
        description: An ISO 8601 time.
      - name: limit
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - name: offset
        required: false
        in: query
        description: The initial index from which to return the results.
        schema:
          type: integer
      - name: ordering
        required: false
        in: query
        description: Which field to use when ordering the results.
        schema:
          type: string
      - in: query
        name: retired
        schema:
          type: boolean
      tags:
      - targets
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedTargetList'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
    post:
      operationId: targets_create
      description: The targets that an SV is driven toward.
      tags:
      - targets
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/TargetRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Target'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/targets/{id}/:
    get:
      operationId: targets_retrieve
      description: The targets that an SV is driven toward.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - targets
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Target'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
    patch:
      operationId: targets_partial_update
      description: The targets that an SV is driven toward.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - targets
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedTargetRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Target'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/tests/:
    get:
      operationId: tests_list
      description: One vehicle under one procedure. Its verdict is `incomplete` while
        runs are waiting.
      parameters:
      - in: query
        name: assignee
        schema:
          type: integer
      - in: query
        name: changed_since
        schema:
          type: string
          format: date-time
        description: An ISO 8601 time.
      - name: limit
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - name: offset
        required: false
        in: query
        description: The initial index from which to return the results.
        schema:
          type: integer
      - name: ordering
        required: false
        in: query
        description: Which field to use when ordering the results.
        schema:
          type: string
      - in: query
        name: overdue
        schema:
          type: boolean
      - in: query
        name: procedure
        schema:
          type: string
          x-spec-enum-id: 4d3ece679ce76e7d
          enum:
          - cib
          - dbs
          - fcw
          - fmvss127
          - paeb
        description: |-
          * `fcw` - FCW: Forward Collision Warning
          * `cib` - CIB: Crash Imminent Braking
          * `dbs` - DBS: Dynamic Brake Support
          * `fmvss127` - FMVSS 127: Automatic Emergency Braking
          * `paeb` - PAEB: Pedestrian Automatic Emergency Braking
      - in: query
        name: program
        schema:
          type: integer
      - in: query
        name: report_number
        schema:
          type: string
      - in: query
        name: stage
        schema:
          type: string
          enum:
          - accepted
          - approved
          - delivered
          - in_review
          - planned
          - reporting
          - testing
        description: |-
          * `planned` - Planned
          * `testing` - Testing
          * `reporting` - Reporting
          * `in_review` - In review
          * `approved` - Approved
          * `delivered` - Delivered
          * `accepted` - Accepted
      - in: query
        name: vehicle
        schema:
          type: integer
      - in: query
        name: verdict
        schema:
          type: string
      tags:
      - tests
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedTestList'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
    post:
      operationId: tests_create
      description: One vehicle under one procedure. Its verdict is `incomplete` while
        runs are waiting.
      tags:
      - tests
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/TestRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Test'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/tests/{id}/:
    get:
      operationId: tests_retrieve
      description: One vehicle under one procedure. Its verdict is `incomplete` while
        runs are waiting.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - tests
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Test'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
    patch:
      operationId: tests_partial_update
      description: One vehicle under one procedure. Its verdict is `incomplete` while
        runs are waiting.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - tests
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedTestRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Test'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
    delete:
      operationId: tests_destroy
      description: One vehicle under one procedure. Its verdict is `incomplete` while
        runs are waiting.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - tests
      security:
      - token: []
      - cookieAuth: []
      responses:
        '204':
          description: No response body
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/tests/{id}/accept-command/:
    post:
      operationId: tests_accept_command_create
      description: One vehicle under one procedure. Its verdict is `incomplete` while
        runs are waiting.
      summary: Accept the brake controller command
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - tests
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/CommandRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Test'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/tests/{id}/driving/:
    post:
      operationId: tests_driving_create
      description: One vehicle under one procedure. Its verdict is `incomplete` while
        runs are waiting.
      summary: Choose the series being driven, which new runs join unless their data
        contradicts it
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - tests
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/DrivingRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Test'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/tests/{id}/progress/:
    get:
      operationId: tests_progress_retrieve
      description: One vehicle under one procedure. Its verdict is `incomplete` while
        runs are waiting.
      summary: Get the next runs to drive and the brake controller command to use
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - tests
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Progress'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/tests/{id}/run-log-csv/:
    get:
      operationId: tests_run_log_csv_retrieve
      description: One vehicle under one procedure. Its verdict is `incomplete` while
        runs are waiting.
      summary: The run log as CSV
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - tests
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/octet-stream:
              schema:
                type: string
                format: binary
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/tests/{id}/run-log-xlsx/:
    get:
      operationId: tests_run_log_xlsx_retrieve
      description: One vehicle under one procedure. Its verdict is `incomplete` while
        runs are waiting.
      summary: The run log as XLSX
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - tests
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/octet-stream:
              schema:
                type: string
                format: binary
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/tests/{id}/scenarios/:
    post:
      operationId: tests_scenarios_create
      description: One vehicle under one procedure. Its verdict is `incomplete` while
        runs are waiting.
      summary: Set the scenarios of runs that were uploaded without a run sheet
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - tests
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ScenariosRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Test'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/tests/{id}/score/:
    get:
      operationId: tests_score_retrieve
      description: One vehicle under one procedure. Its verdict is `incomplete` while
        runs are waiting.
      summary: Every verdict, as `headway analyze --json` prints them
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - tests
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Score'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/tests/reschedule/:
    post:
      operationId: tests_reschedule_create
      description: One vehicle under one procedure. Its verdict is `incomplete` while
        runs are waiting.
      summary: Assign or reschedule several tests
      tags:
      - tests
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/RescheduleRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: array
                items:
                  $ref: '#/components/schemas/Test'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/timelines/:
    get:
      operationId: timelines_list
      description: An upload with `continuous` has a timeline. Times are in seconds
        from the start of the recording.
      parameters:
      - in: query
        name: changed_since
        schema:
          type: string
          format: date-time
        description: An ISO 8601 time.
      - name: limit
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - name: offset
        required: false
        in: query
        description: The initial index from which to return the results.
        schema:
          type: integer
      - name: ordering
        required: false
        in: query
        description: Which field to use when ordering the results.
        schema:
          type: string
      - in: query
        name: test
        schema:
          type: integer
      - in: query
        name: upload
        schema:
          type: integer
      tags:
      - timelines
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedTimelineList'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/timelines/{id}/:
    get:
      operationId: timelines_retrieve
      description: An upload with `continuous` has a timeline. Times are in seconds
        from the start of the recording.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - timelines
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Timeline'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/timelines/{id}/add-run/:
    post:
      operationId: timelines_add_run_create
      description: An upload with `continuous` has a timeline. Times are in seconds
        from the start of the recording.
      summary: Add a stretch as a run
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - timelines
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/AddedRunRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Run'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/timelines/{id}/dismiss/:
    post:
      operationId: timelines_dismiss_create
      description: An upload with `continuous` has a timeline. Times are in seconds
        from the start of the recording.
      summary: Record why an approach is not a run
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - timelines
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/DismissalRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Timeline'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/transmittals/:
    get:
      operationId: transmittals_list
      description: Who delivered which revision to the sponsor, when (`created_at`),
        and what the sponsor answered.
      parameters:
      - in: query
        name: changed_since
        schema:
          type: string
          format: date-time
        description: An ISO 8601 time.
      - name: limit
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - name: offset
        required: false
        in: query
        description: The initial index from which to return the results.
        schema:
          type: integer
      - name: ordering
        required: false
        in: query
        description: Which field to use when ordering the results.
        schema:
          type: string
      - in: query
        name: program
        schema:
          type: integer
      - in: query
        name: report
        schema:
          type: integer
      - in: query
        name: test
        schema:
          type: integer
      tags:
      - transmittals
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedTransmittalList'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/transmittals/{id}/:
    get:
      operationId: transmittals_retrieve
      description: Who delivered which revision to the sponsor, when (`created_at`),
        and what the sponsor answered.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - transmittals
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Transmittal'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/uploaded-files/:
    get:
      operationId: uploaded_files_list
      description: Each file of an upload, kept whether or not it could be used.
      parameters:
      - in: query
        name: changed_since
        schema:
          type: string
          format: date-time
        description: An ISO 8601 time.
      - name: limit
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - name: offset
        required: false
        in: query
        description: The initial index from which to return the results.
        schema:
          type: integer
      - name: ordering
        required: false
        in: query
        description: Which field to use when ordering the results.
        schema:
          type: string
      - in: query
        name: test
        schema:
          type: integer
      - in: query
        name: upload
        schema:
          type: integer
      tags:
      - uploaded-files
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedUploadedFileList'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/uploaded-files/{id}/:
    get:
      operationId: uploaded_files_retrieve
      description: Each file of an upload, kept whether or not it could be used.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - uploaded-files
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/UploadedFile'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/uploaded-files/{id}/file/:
    get:
      operationId: uploaded_files_file_retrieve
      description: Each file of an upload, kept whether or not it could be used.
      summary: Download the original file
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - uploaded-files
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/octet-stream:
              schema:
                type: string
                format: binary
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/uploads/:
    get:
      operationId: uploads_list
      description: Files as they were sent. Sending the same files again does not
        create duplicate runs.
      parameters:
      - in: query
        name: changed_since
        schema:
          type: string
          format: date-time
        description: An ISO 8601 time.
      - name: limit
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - name: offset
        required: false
        in: query
        description: The initial index from which to return the results.
        schema:
          type: integer
      - name: ordering
        required: false
        in: query
        description: Which field to use when ordering the results.
        schema:
          type: string
      - in: query
        name: state
        schema:
          type: string
          x-spec-enum-id: 57f97f164602b297
          enum:
          - done
          - held
          - refused
          - waiting
          - withdrawn
        description: |-
          * `waiting` - Waiting
          * `held` - Held
          * `done` - Done
          * `refused` - Refused
          * `withdrawn` - Withdrawn
      - in: query
        name: test
        schema:
          type: integer
      tags:
      - uploads
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedUploadList'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
    post:
      operationId: uploads_create
      description: Files as they were sent. Sending the same files again does not
        create duplicate runs.
      tags:
      - uploads
      requestBody:
        content:
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/NewUploadRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Upload'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/uploads/{id}/:
    get:
      operationId: uploads_retrieve
      description: Files as they were sent. Sending the same files again does not
        create duplicate runs.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - uploads
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Upload'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/uploads/{id}/move/:
    post:
      operationId: uploads_move_create
      description: Files as they were sent. Sending the same files again does not
        create duplicate runs.
      summary: Move the upload to another test and return the new upload
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - uploads
      requestBody:
        content:
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/MoveRequest'
          application/json:
            schema:
              $ref: '#/components/schemas/MoveRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Upload'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/uploads/{id}/resolve/:
    post:
      operationId: uploads_resolve_create
      description: Files as they were sent. Sending the same files again does not
        create duplicate runs.
      summary: Resolve a held upload
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - uploads
      requestBody:
        content:
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ResolutionRequest'
          application/json:
            schema:
              $ref: '#/components/schemas/ResolutionRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Upload'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/uploads/{id}/withdraw/:
    post:
      operationId: uploads_withdraw_create
      description: Files as they were sent. Sending the same files again does not
        create duplicate runs.
      summary: Withdraw the upload and its runs from the test without deleting them
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - uploads
      requestBody:
        content:
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ReasonRequest'
          application/json:
            schema:
              $ref: '#/components/schemas/ReasonRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Upload'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/vehicles/:
    get:
      operationId: vehicles_list
      description: Data sheet 2.
      parameters:
      - in: query
        name: changed_since
        schema:
          type: string
          format: date-time
        description: An ISO 8601 time.
      - name: limit
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: make
        schema:
          type: string
      - in: query
        name: model
        schema:
          type: string
      - name: offset
        required: false
        in: query
        description: The initial index from which to return the results.
        schema:
          type: integer
      - name: ordering
        required: false
        in: query
        description: Which field to use when ordering the results.
        schema:
          type: string
      - in: query
        name: program
        schema:
          type: integer
      - in: query
        name: vin
        schema:
          type: string
      - in: query
        name: year
        schema:
          type: integer
          maximum: 2100
          minimum: 1950
          title: Model year
      tags:
      - vehicles
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedVehicleList'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
    post:
      operationId: vehicles_create
      description: Data sheet 2.
      tags:
      - vehicles
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/VehicleRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Vehicle'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/vehicles/{id}/:
    get:
      operationId: vehicles_retrieve
      description: Data sheet 2.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - vehicles
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Vehicle'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
    patch:
      operationId: vehicles_partial_update
      description: Data sheet 2.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - vehicles
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedVehicleRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Vehicle'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
    delete:
      operationId: vehicles_destroy
      description: Data sheet 2.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - vehicles
      security:
      - token: []
      - cookieAuth: []
      responses:
        '204':
          description: No response body
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/vehicles/{id}/standards/:
    get:
      operationId: vehicles_standards_retrieve
      description: The list is empty for a vehicle without such a test. It is not
        a statement of compliance.
      summary: Sum up the vehicle's tests against each standard that they belong to
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - vehicles
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: array
                items:
                  $ref: '#/components/schemas/StandardSummary'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/videos/:
    get:
      operationId: videos_list
      description: A video in an upload joins the run that its name gives. Its `run`
        is null until that run arrives.
      parameters:
      - in: query
        name: changed_since
        schema:
          type: string
          format: date-time
        description: An ISO 8601 time.
      - name: limit
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - name: offset
        required: false
        in: query
        description: The initial index from which to return the results.
        schema:
          type: integer
      - name: ordering
        required: false
        in: query
        description: Which field to use when ordering the results.
        schema:
          type: string
      - in: query
        name: run
        schema:
          type: integer
      - in: query
        name: test
        schema:
          type: integer
      - in: query
        name: upload
        schema:
          type: integer
      tags:
      - videos
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedVideoList'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
    post:
      operationId: videos_create
      description: A video in an upload joins the run that its name gives. Its `run`
        is null until that run arrives.
      tags:
      - videos
      requestBody:
        content:
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/NewVideoRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Video'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/videos/{id}/:
    get:
      operationId: videos_retrieve
      description: A video in an upload joins the run that its name gives. Its `run`
        is null until that run arrives.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - videos
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Video'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
    patch:
      operationId: videos_partial_update
      description: A video in an upload joins the run that its name gives. Its `run`
        is null until that run arrives.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - videos
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedVideoRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/PatchedVideoRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Video'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
    delete:
      operationId: videos_destroy
      description: A video in an upload joins the run that its name gives. Its `run`
        is null until that run arrives.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - videos
      security:
      - token: []
      - cookieAuth: []
      responses:
        '204':
          description: No response body
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/videos/{id}/file/:
    get:
      operationId: videos_file_retrieve
      description: A video in an upload joins the run that its name gives. Its `run`
        is null until that run arrives.
      summary: Download the video, or one range of its bytes
      parameters:
      - in: header
        name: Range
        schema:
          type: string
        description: Such as `bytes=0-1023`.
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - videos
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            video/mp4:
              schema:
                type: string
                format: binary
          description: ''
        '206':
          content:
            video/mp4:
              schema:
                type: string
                format: binary
          description: ''
        '416':
          description: The range starts past the end of the file.
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/waivers/:
    get:
      operationId: waivers_list
      description: A manager's permission to submit a report despite a blocking finding.
        It appears in the report.
      parameters:
      - in: query
        name: changed_since
        schema:
          type: string
          format: date-time
        description: An ISO 8601 time.
      - name: limit
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - name: offset
        required: false
        in: query
        description: The initial index from which to return the results.
        schema:
          type: integer
      - name: ordering
        required: false
        in: query
        description: Which field to use when ordering the results.
        schema:
          type: string
      - in: query
        name: report
        schema:
          type: integer
      tags:
      - waivers
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedWaiverList'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
    post:
      operationId: waivers_create
      description: A manager's permission to submit a report despite a blocking finding.
        It appears in the report.
      tags:
      - waivers
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NewWaiverRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Waiver'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/waivers/{id}/:
    get:
      operationId: waivers_retrieve
      description: A manager's permission to submit a report despite a blocking finding.
        It appears in the report.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - waivers
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Waiver'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
    delete:
      operationId: waivers_destroy
      description: A manager's permission to submit a report despite a blocking finding.
        It appears in the report.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - waivers
      security:
      - token: []
      - cookieAuth: []
      responses:
        '204':
          description: No response body
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/webhooks/:
    get:
      operationId: webhooks_list
      description: Where a program's events are posted. The signing secret is on the
        webhook's page.
      parameters:
      - in: query
        name: changed_since
        schema:
          type: string
          format: date-time
        description: An ISO 8601 time.
      - name: limit
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - name: offset
        required: false
        in: query
        description: The initial index from which to return the results.
        schema:
          type: integer
      - name: ordering
        required: false
        in: query
        description: Which field to use when ordering the results.
        schema:
          type: string
      - in: query
        name: program
        schema:
          type: integer
      tags:
      - webhooks
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedWebhookList'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
    post:
      operationId: webhooks_create
      description: Where a program's events are posted. The signing secret is on the
        webhook's page.
      tags:
      - webhooks
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/WebhookRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Webhook'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/webhooks/{id}/:
    get:
      operationId: webhooks_retrieve
      description: Where a program's events are posted. The signing secret is on the
        webhook's page.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - webhooks
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Webhook'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
    patch:
      operationId: webhooks_partial_update
      description: Where a program's events are posted. The signing secret is on the
        webhook's page.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - webhooks
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedWebhookRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Webhook'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
    delete:
      operationId: webhooks_destroy
      description: Where a program's events are posted. The signing secret is on the
        webhook's page.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      tags:
      - webhooks
      security:
      - token: []
      - cookieAuth: []
      responses:
        '204':
          description: No response body
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
components:
  schemas:
    Account:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        username:
          type: string
          maxLength: 150
        first_name:
          type: string
          maxLength: 150
        last_name:
          type: string
          maxLength: 150
        title:
          type: string
          title: Job title
          description: Printed under your name in reports.
          maxLength: 100
        email:
          title: Email address
          oneOf:
          - type: string
            format: email
            maxLength: 254
          - type: string
            maxLength: 0
        units:
          enum:
          - us
          - si
          type: string
          description: |-
            * `us` - US (mph, ft, lbf)
            * `si` - SI (km/h, m, N)
          x-spec-enum-id: 6c80f69a5eae0484
        is_lab_administrator:
          type: boolean
        is_active:
          type: boolean
          title: Active
          description: Designates whether this user should be treated as active. Unselect
            this instead of deleting accounts.
        version:
          type: integer
        created_at:
          type: string
          format: date-time
          readOnly: true
        updated_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - id
      - username
      - first_name
      - last_name
      - title
      - email
      - units
      - is_lab_administrator
      - is_active
      - version
      - created_at
      - updated_at
    AccountRequest:
      type: object
      properties:
        username:
          type: string
          minLength: 1
          maxLength: 150
        first_name:
          type: string
          maxLength: 150
        last_name:
          type: string
          maxLength: 150
        title:
          type: string
          title: Job title
          description: Printed under your name in reports.
          maxLength: 100
        email:
          title: Email address
          oneOf:
          - type: string
            format: email
            maxLength: 254
          - type: string
            maxLength: 0
        units:
          enum:
          - us
          - si
          type: string
          description: |-
            * `us` - US (mph, ft, lbf)
            * `si` - SI (km/h, m, N)
          x-spec-enum-id: 6c80f69a5eae0484
        is_lab_administrator:
          type: boolean
        is_active:
          type: boolean
          title: Active
          description: Designates whether this user should be treated as active. Unselect
            this instead of deleting accounts.
        password:
          type: string
          writeOnly: true
          minLength: 1
        version:
          type: integer
      required:
      - username
      additionalProperties: false
    AddedRunRequest:
      type: object
      properties:
        reason:
          type: string
          minLength: 1
          maxLength: 1000
        start_s:
          type: number
          format: double
          description: In seconds from the start of the recording.
        end_s:
          type: number
          format: double
        scenario:
          type: string
          minLength: 1
          maxLength: 120
      required:
      - end_s
      - reason
      - scenario
      - start_s
      additionalProperties: false
    AlertKind:
      title: AlertKind
      description: The ways in which a warning is recorded.
      enum:
      - flag
      - haptic
      - light
      - sound
    AnswerRequest:
      type: object
      properties:
        note:
          type: string
          default: ''
          description: Required, unless a sponsor is accepting the report.
          maxLength: 3000
      additionalProperties: false
    Answers:
      title: Answers
      description: The verdict and derived values that a run log states. They are
        compared with Headway's, never copied.
      type: object
      properties:
        verdict:
          anyOf:
          - $ref: '#/components/schemas/Verdict'
          - type: 'null'
          default: null
        metrics:
          type: object
          additionalProperties:
            anyOf:
            - type: number
            - type: boolean
            - type: 'null'
          default: {}
      required: []
    ApprovalRequest:
      type: object
      properties:
        password:
          type: string
          minLength: 1
          description: The approving manager's password.
        snapshot_sha256:
          type: string
          minLength: 1
          description: The snapshot hash of the report that the manager read.
      required:
      - password
      - snapshot_sha256
      additionalProperties: false
    ApprovalWait:
      title: ApprovalWait
      description: '`last_day` and `days` are null if every test day is dated after
        the approval.'
      type: object
      properties:
        test:
          type: integer
        name:
          type: string
        origin:
          type: string
        last_day:
          anyOf:
          - type: string
            format: date
          - type: 'null'
        approved_on:
          type: string
          format: date
        days:
          anyOf:
          - type: integer
          - type: 'null'
      required:
      - test
      - name
      - origin
      - last_day
      - approved_on
      - days
    AuditEntry:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        at:
          type: string
          format: date-time
          readOnly: true
        username:
          type: string
          maxLength: 150
        program:
          type:
          - integer
          - 'null'
        action:
          type: string
          maxLength: 40
        object_type:
          type: string
          maxLength: 40
        object_id:
          type:
          - integer
          - 'null'
        object_name:
          type: string
        changes:
          type: object
          additionalProperties:
            type: array
          description: Each changed field's value before and after.
        reason:
          type: string
      required:
      - id
      - at
      - username
      - program
      - action
      - object_type
      - object_id
      - object_name
      - changes
      - reason
    Board:
      title: Board
      type: object
      properties:
        vehicles:
          type: integer
        overdue:
          type: integer
        stages:
          type: object
          additionalProperties:
            type: integer
        tests:
          type: array
          items:
            $ref: '#/components/schemas/BoardTest'
        calibration_lapses:
          type: array
          items:
            $ref: '#/components/schemas/CalibrationLapse'
      required:
      - vehicles
      - overdue
      - stages
      - tests
      - calibration_lapses
    BoardTest:
      title: BoardTest
      description: For a sponsor, `verdict` is that of the last delivered revision,
        and `runs` and `assignee` are null.
      type: object
      properties:
        test:
          type: integer
        vehicle:
          type: integer
        vehicle_name:
          type: string
        procedure:
          type: string
        report_number:
          type: string
        stage:
          type: string
        verdict:
          anyOf:
          - type: string
          - type: 'null'
        simulated:
          type: boolean
        series_decided:
          type: integer
        series_total:
          type: integer
        runs:
          anyOf:
          - type: integer
          - type: 'null'
        assignee:
          anyOf:
          - type: integer
          - type: 'null'
        planned_start:
          anyOf:
          - type: string
            format: date
          - type: 'null'
        due_on:
          anyOf:
          - type: string
            format: date
          - type: 'null'
        overdue:
          type: boolean
        delivered_report:
          anyOf:
          - type: integer
          - type: 'null'
      required:
      - test
      - vehicle
      - vehicle_name
      - procedure
      - report_number
      - stage
      - verdict
      - simulated
      - series_decided
      - series_total
      - runs
      - assignee
      - planned_start
      - due_on
      - overdue
      - delivered_report
    BrakeCommand:
      title: BrakeCommand
      description: What the brake controller was told to do, with the pedal stroke
        in meters and the force in newtons.
      type: object
      properties:
        mode:
          anyOf:
          - $ref: '#/components/schemas/BrakeMode'
          - type: 'null'
          default: null
        stroke_m:
          anyOf:
          - type: number
          - type: 'null'
          default: null
        force_n:
          anyOf:
          - type: number
          - type: 'null'
          default: null
      required: []
    BrakeMode:
      title: BrakeMode
      description: 'What the brake controller regulates: pedal travel, travel and
        then force (hybrid), or force.'
      enum:
      - displacement
      - force
      - hybrid
    Calibration:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        instrument:
          type: integer
        calibrated_by:
          type: string
          maxLength: 200
        calibrated_on:
          type: string
          format: date
        due_on:
          type: string
          format: date
          title: Next due on
        certificate_name:
          type:
          - string
          - 'null'
          readOnly: true
        certificate_sha256:
          type:
          - string
          - 'null'
          readOnly: true
        version:
          type: integer
        created_at:
          type: string
          format: date-time
          readOnly: true
        updated_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - id
      - instrument
      - calibrated_by
      - calibrated_on
      - due_on
      - certificate_name
      - certificate_sha256
      - version
      - created_at
      - updated_at
    CalibrationLapse:
      title: CalibrationLapse
      type: object
      properties:
        instrument:
          type: integer
        due_on:
          anyOf:
          - type: string
            format: date
          - type: 'null'
        tests:
          type: array
          items:
            type: integer
      required:
      - instrument
      - due_on
      - tests
    CalibrationRequest:
      type: object
      properties:
        instrument:
          type: integer
        calibrated_by:
          type: string
          minLength: 1
          maxLength: 200
        calibrated_on:
          type: string
          format: date
        due_on:
          type: string
          format: date
          title: Next due on
        certificate:
          type: string
          format: binary
          writeOnly: true
          description: It replaces any earlier one.
        remove_certificate:
          type: boolean
          writeOnly: true
        version:
          type: integer
      required:
      - calibrated_by
      - calibrated_on
      - due_on
      - instrument
      additionalProperties: false
    Certificate:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        subject:
          type: string
        fingerprint:
          type: string
          description: The SHA-256 of the certificate.
          maxLength: 95
        is_generated:
          type: boolean
          description: Whether Headway made it, so that no authority vouches for it.
        expires_at:
          type: string
          format: date-time
        replaced_at:
          type:
          - string
          - 'null'
          format: date-time
        chain:
          type: string
          description: The certificate and those of its issuers, as PEM.
        created_at:
          type: string
          format: date-time
          readOnly: true
        updated_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - id
      - subject
      - fingerprint
      - is_generated
      - expires_at
      - replaced_at
      - chain
      - created_at
      - updated_at
    Change:
      title: Change
      type: object
      properties:
        what:
          type: string
        before:
          type: string
        after:
          type: string
      required:
      - what
      - before
      - after
    Changes:
      title: Changes
      description: The first two are null where there is nothing to compare with.
        `from_default` has the lab's own text.
      type: object
      properties:
        since_submission:
          anyOf:
          - type: array
            items:
              $ref: '#/components/schemas/Change'
          - type: 'null'
        since_revision:
          anyOf:
          - type: array
            items:
              $ref: '#/components/schemas/Change'
          - type: 'null'
        from_default:
          type: array
          items:
            $ref: '#/components/schemas/Change'
      required:
      - since_submission
      - since_revision
      - from_default
    ChannelMap:
      title: ChannelMap
      description: |-
        How the columns of a logger's files become Headway's channels.

        `channels` is keyed by our names, with `time` where the file does not time itself and `rate_hz` is not given.

        With the clock `start`, the file's first sample comes `offset_s` after the run's start. With `shared`, its clock
        plus `offset_s` is that of the run's other files. `name_contains` tells apart two loggers with the same columns.
      type: object
      properties:
        name:
          type: string
          default: ''
        signature:
          type: string
          default: ''
        channels:
          type: object
          additionalProperties:
            $ref: '#/components/schemas/ColumnMap'
          default: {}
        rtk_fixed:
          type: array
          items:
            type: string
          default: []
        clock:
          enum:
          - shared
          - start
          default: start
        offset_s:
          type: number
          default: 0.0
        rate_hz:
          anyOf:
          - type: number
          - type: 'null'
          default: null
        name_contains:
          type: string
          default: ''
      required: []
    CheckResult:
      title: CheckResult
      description: |-
        The result of one validity check.

        Values are in `unit`, and times in seconds from the first sample. `worst` is the value nearest to the limit or
        furthest beyond it. `level` is where a crossing or duration was read.
      type: object
      properties:
        code:
          type: string
        label:
          type: string
        status:
          $ref: '#/components/schemas/Status'
        channel:
          type: string
          default: ''
        mark:
          $ref: '#/components/schemas/Mark'
          default: none
        quantity:
          type: string
          default: level
        unit:
          type: string
          default: ''
        start_s:
          anyOf:
          - type: number
          - type: 'null'
          default: null
        end_s:
          anyOf:
          - type: number
          - type: 'null'
          default: null
        limit:
          anyOf:
          - $ref: '#/components/schemas/Limit'
          - type: 'null'
          default: null
        worst:
          anyOf:
          - type: number
          - type: 'null'
          default: null
        worst_at_s:
          anyOf:
          - type: number
          - type: 'null'
          default: null
        margin:
          anyOf:
          - type: number
          - type: 'null'
          default: null
        marginal:
          type: boolean
          default: false
        level:
          anyOf:
          - type: number
          - type: 'null'
          default: null
        detail:
          type: string
          default: ''
        paragraph:
          type: string
          default: ''
      required:
      - code
      - label
      - status
    CheckRule:
      title: CheckRule
      description: '`limit` is in `unit`, and null where it depends on the run.'
      type: object
      properties:
        code:
          type: string
        channel:
          type: string
        label:
          type: string
        limit:
          anyOf:
          - $ref: '#/components/schemas/Limit'
          - type: 'null'
        unit:
          type: string
        limit_text:
          type: string
        when:
          type: string
        paragraph:
          type: string
      required:
      - code
      - channel
      - label
      - limit
      - unit
      - limit_text
      - when
      - paragraph
    ChecklistAnswer:
      title: ChecklistAnswer
      description: An item of a standard's checklist, with what the lab found.
      type: object
      properties:
        item:
          type: string
        paragraph:
          type: string
        text:
          type: string
        outcome:
          $ref: '#/components/schemas/Conformity'
          default: not_examined
        note:
          type: string
          default: ''
      required:
      - item
      - paragraph
      - text
    ColumnMap:
      title: ColumnMap
      description: |-
        How one column of a file becomes a channel.

        The channel is sign × scale × column + offset, in `unit`. With no unit here, the file must state one.

        For an on/off signal, `on` may list the values that mean on, and a sign of -1 swaps on and off. `time` names the
        column's own times, where they are not the map's.
      type: object
      properties:
        column:
          type: string
        unit:
          type: string
          default: ''
        sign:
          type: integer
          default: 1
        scale:
          type: number
          default: 1.0
        offset:
          type: number
          default: 0.0
        'on':
          type: array
          items:
            type: string
          default: []
        time:
          type: string
          default: ''
      required:
      - column
    CommandRequest:
      type: object
      properties:
        brake_mode:
          enum:
          - displacement
          - hybrid
          - force
          - ''
          type: string
          description: |-
            * `displacement` - Displacement
            * `hybrid` - Hybrid
            * `force` - Force
          x-spec-enum-id: db795ed5c3cddb60
          title: Brake controller mode
        brake_stroke_m:
          type:
          - number
          - 'null'
          format: double
          maximum: 0.3
          minimum: 0.002
          title: Commanded stroke
        brake_force_n:
          type:
          - number
          - 'null'
          format: double
          maximum: 1500
          minimum: 1
          title: Commanded force
          description: Not used in displacement mode.
        from_run:
          type: integer
          minimum: 0
          description: Also apply the command to uploaded runs, starting with this
            number.
        version:
          type: integer
          description: The current version of the test.
      required:
      - version
      additionalProperties: false
    Comment:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        test:
          type: integer
        report:
          type:
          - integer
          - 'null'
        run:
          type:
          - integer
          - 'null'
        run_number:
          type:
          - integer
          - 'null'
          readOnly: true
        page_number:
          type:
          - integer
          - 'null'
          maximum: 9999
          minimum: 1
        answer_to:
          type:
          - integer
          - 'null'
        text:
          type: string
          title: Comment
          maxLength: 3000
        shared:
          type: boolean
          title: Show this comment to the sponsor
        author:
          type: integer
        author_name:
          type: string
          readOnly: true
        resolved_by:
          type:
          - integer
          - 'null'
          readOnly: true
        resolved_at:
          type:
          - string
          - 'null'
          format: date-time
          readOnly: true
        created_at:
          type: string
          format: date-time
          readOnly: true
        updated_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - id
      - test
      - report
      - run
      - run_number
      - page_number
      - answer_to
      - text
      - shared
      - author
      - author_name
      - resolved_by
      - resolved_at
      - created_at
      - updated_at
    Conformity:
      title: Conformity
      description: How a vehicle stands against one requirement. Only `MEETS` is good
        news.
      enum:
      - does_not_meet
      - incomplete
      - meets
      - not_examined
      - not_measured
    CorrectionRequest:
      type: object
      properties:
        version:
          type: integer
          description: The version of the run that the correction is based on.
        start_s:
          type: number
          format: double
          description: In seconds from the start of the recording.
        end_s:
          type: number
          format: double
        scenario:
          type: string
          minLength: 1
          maxLength: 120
        reason:
          type: string
          minLength: 1
          description: Required unless the run only gets its first scenario.
          maxLength: 1000
      required:
      - version
      additionalProperties: false
    Day:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        test:
          type: integer
        date:
          type: string
          format: date
        air_temperature_c:
          type:
          - number
          - 'null'
          format: double
          maximum: 60
          minimum: -50
          title: Air temperature
        wind_speed_mps:
          type:
          - number
          - 'null'
          format: double
          maximum: 60
          minimum: 0
          title: Wind speed
        front_pressure_pa:
          type:
          - number
          - 'null'
          format: double
          maximum: 900000
          minimum: 100000
          title: Tire pressure, front
        rear_pressure_pa:
          type:
          - number
          - 'null'
          format: double
          maximum: 900000
          minimum: 100000
          title: Tire pressure, rear
        left_front_kg:
          type:
          - number
          - 'null'
          format: double
          maximum: 3000
          minimum: 50
          title: Left front
        right_front_kg:
          type:
          - number
          - 'null'
          format: double
          maximum: 3000
          minimum: 50
          title: Right front
        left_rear_kg:
          type:
          - number
          - 'null'
          format: double
          maximum: 3000
          minimum: 50
          title: Left rear
        right_rear_kg:
          type:
          - number
          - 'null'
          format: double
          maximum: 3000
          minimum: 50
          title: Right rear
        daylight_lux:
          type:
          - number
          - 'null'
          format: double
          maximum: 200000
          minimum: 0
          title: Illumination in daylight
          description: The lowest during the day's daylight runs.
        darkness_lux:
          type:
          - number
          - 'null'
          format: double
          maximum: 200000
          minimum: 0
          title: Illumination in darkness
          description: The highest during the day's runs in darkness.
        confirmed:
          type: array
          items:
            type: string
          description: Keys of the procedure's `confirmations`.
        lane_heading_deg:
          type:
          - number
          - 'null'
          format: double
          maximum: 360
          minimum: 0
          title: Lane heading (deg)
          description: Clockwise from true north. If this is blank, the SV's own track
            in each run is used, except toward a mannequin, which needs the heading
            and a point on the centerline.
        lane_latitude_deg:
          type:
          - number
          - 'null'
          format: double
          maximum: 90
          minimum: -90
          title: Centerline latitude (deg)
          description: WGS 84, positive to the north.
        lane_longitude_deg:
          type:
          - number
          - 'null'
          format: double
          maximum: 180
          minimum: -180
          title: Centerline longitude (deg)
          description: WGS 84, negative to the west.
        target_latitude_deg:
          type:
          - number
          - 'null'
          format: double
          maximum: 90
          minimum: -90
          title: Target latitude (deg)
          description: WGS 84, positive to the north.
        target_longitude_deg:
          type:
          - number
          - 'null'
          format: double
          maximum: 180
          minimum: -180
          title: Target longitude (deg)
          description: WGS 84, negative to the west.
        plate_latitude_deg:
          type:
          - number
          - 'null'
          format: double
          maximum: 90
          minimum: -90
          title: Plate latitude (deg)
          description: WGS 84, positive to the north.
        plate_longitude_deg:
          type:
          - number
          - 'null'
          format: double
          maximum: 180
          minimum: -180
          title: Plate longitude (deg)
          description: WGS 84, negative to the west.
        sv_front_m:
          type:
          - number
          - 'null'
          format: double
          maximum: 25.0
          minimum: 0.0
          title: SV antenna to front
          description: Leave this blank to use the value that is kept with the vehicle.
        pov_rear_m:
          type:
          - number
          - 'null'
          format: double
          maximum: 25.0
          minimum: 0.0
          title: POV antenna to rear
          description: Leave this blank to use the value that is kept with the target.
        version:
          type: integer
        created_at:
          type: string
          format: date-time
          readOnly: true
        updated_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - id
      - test
      - date
      - air_temperature_c
      - wind_speed_mps
      - front_pressure_pa
      - rear_pressure_pa
      - left_front_kg
      - right_front_kg
      - left_rear_kg
      - right_rear_kg
      - daylight_lux
      - darkness_lux
      - confirmed
      - lane_heading_deg
      - lane_latitude_deg
      - lane_longitude_deg
      - target_latitude_deg
      - target_longitude_deg
      - plate_latitude_deg
      - plate_longitude_deg
      - sv_front_m
      - pov_rear_m
      - version
      - created_at
      - updated_at
    DayRequest:
      type: object
      properties:
        test:
          type: integer
        date:
          type: string
          format: date
        air_temperature_c:
          type:
          - number
          - 'null'
          format: double
          maximum: 60
          minimum: -50
          title: Air temperature
        wind_speed_mps:
          type:
          - number
          - 'null'
          format: double
          maximum: 60
          minimum: 0
          title: Wind speed
        front_pressure_pa:
          type:
          - number
          - 'null'
          format: double
          maximum: 900000
          minimum: 100000
          title: Tire pressure, front
        rear_pressure_pa:
          type:
          - number
          - 'null'
          format: double
          maximum: 900000
          minimum: 100000
          title: Tire pressure, rear
        left_front_kg:
          type:
          - number
          - 'null'
          format: double
          maximum: 3000
          minimum: 50
          title: Left front
        right_front_kg:
          type:
          - number
          - 'null'
          format: double
          maximum: 3000
          minimum: 50
          title: Right front
        left_rear_kg:
          type:
          - number
          - 'null'
          format: double
          maximum: 3000
          minimum: 50
          title: Left rear
        right_rear_kg:
          type:
          - number
          - 'null'
          format: double
          maximum: 3000
          minimum: 50
          title: Right rear
        daylight_lux:
          type:
          - number
          - 'null'
          format: double
          maximum: 200000
          minimum: 0
          title: Illumination in daylight
          description: The lowest during the day's daylight runs.
        darkness_lux:
          type:
          - number
          - 'null'
          format: double
          maximum: 200000
          minimum: 0
          title: Illumination in darkness
          description: The highest during the day's runs in darkness.
        confirmed:
          type: array
          items:
            type: string
          description: Keys of the procedure's `confirmations`.
        lane_heading_deg:
          type:
          - number
          - 'null'
          format: double
          maximum: 360
          minimum: 0
          title: Lane heading (deg)
          description: Clockwise from true north. If this is blank, the SV's own track
            in each run is used, except toward a mannequin, which needs the heading
            and a point on the centerline.
        lane_latitude_deg:
          type:
          - number
          - 'null'
          format: double
          maximum: 90
          minimum: -90
          title: Centerline latitude (deg)
          description: WGS 84, positive to the north.
        lane_longitude_deg:
          type:
          - number
          - 'null'
          format: double
          maximum: 180
          minimum: -180
          title: Centerline longitude (deg)
          description: WGS 84, negative to the west.
        target_latitude_deg:
          type:
          - number
          - 'null'
          format: double
          maximum: 90
          minimum: -90
          title: Target latitude (deg)
          description: WGS 84, positive to the north.
        target_longitude_deg:
          type:
          - number
          - 'null'
          format: double
          maximum: 180
          minimum: -180
          title: Target longitude (deg)
          description: WGS 84, negative to the west.
        plate_latitude_deg:
          type:
          - number
          - 'null'
          format: double
          maximum: 90
          minimum: -90
          title: Plate latitude (deg)
          description: WGS 84, positive to the north.
        plate_longitude_deg:
          type:
          - number
          - 'null'
          format: double
          maximum: 180
          minimum: -180
          title: Plate longitude (deg)
          description: WGS 84, negative to the west.
        sv_front_m:
          type:
          - number
          - 'null'
          format: double
          maximum: 25.0
          minimum: 0.0
          title: SV antenna to front
          description: Leave this blank to use the value that is kept with the vehicle.
        pov_rear_m:
          type:
          - number
          - 'null'
          format: double
          maximum: 25.0
          minimum: 0.0
          title: POV antenna to rear
          description: Leave this blank to use the value that is kept with the target.
        version:
          type: integer
      required:
      - date
      - test
      additionalProperties: false
    Decision:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        run:
          type: integer
        ruling:
          $ref: '#/components/schemas/Ruling'
        in_force:
          type: boolean
        before:
          type: string
        decided_by:
          type: integer
        undone_at:
          type:
          - string
          - 'null'
          format: date-time
        undone_by:
          type:
          - integer
          - 'null'
        undone_because:
          type: string
        created_at:
          type: string
          format: date-time
          readOnly: true
        updated_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - id
      - run
      - ruling
      - in_force
      - before
      - decided_by
      - undone_at
      - undone_by
      - undone_because
      - created_at
      - updated_at
    Delivery:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        webhook:
          type: integer
        event:
          enum:
          - run.analysed
          - test.decided
          - report.approved
          - test.assigned
          - test.rescheduled
          - report.due_soon
          - report.overdue
          - comment.added
          - report.delivered
          - report.accepted
          - report.revision_requested
          type: string
          description: |-
            * `run.analysed` - A run was analyzed
            * `test.decided` - A test was decided
            * `report.approved` - A report was approved
            * `test.assigned` - A test's assignee changed
            * `test.rescheduled` - A test's dates changed
            * `report.due_soon` - A report is due within a week
            * `report.overdue` - A report became overdue
            * `comment.added` - A comment was written
            * `report.delivered` - A report was delivered
            * `report.accepted` - The sponsor accepted a report
            * `report.revision_requested` - The sponsor asked for a revision
          x-spec-enum-id: b1aa5b55e87b343a
        state:
          enum:
          - waiting
          - done
          - failed
          type: string
          description: |-
            * `waiting` - Waiting
            * `done` - Done
            * `failed` - Failed
          x-spec-enum-id: de714bef77c1b551
        attempts:
          type: array
          items:
            type: object
            additionalProperties:
              type: string
        created_at:
          type: string
          format: date-time
          readOnly: true
        updated_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - id
      - webhook
      - event
      - state
      - attempts
      - created_at
      - updated_at
    DismissalRequest:
      type: object
      properties:
        reason:
          type: string
          minLength: 1
          maxLength: 1000
        at_s:
          type: number
          format: double
          description: Any time in the span of an open item.
      required:
      - at_s
      - reason
      additionalProperties: false
    DrivingRequest:
      type: object
      properties:
        series:
          type:
          - string
          - 'null'
          minLength: 1
          description: The key of a series, or null for none.
          maxLength: 120
      required:
      - series
      additionalProperties: false
    Error:
      title: Error
      type: object
      properties:
        error:
          $ref: '#/components/schemas/ErrorDetail'
      required:
      - error
    ErrorDetail:
      title: ErrorDetail
      description: '`code` is such as `invalid`, `stale`, `refused`, `not_found` or
        `throttled`.'
      type: object
      properties:
        code:
          type: string
        message:
          type: string
        fields:
          type: object
          additionalProperties:
            type: array
            items:
              type: string
      required:
      - code
      - message
      - fields
    Event:
      title: Event
      description: |-
        Something that was driven, timed in seconds from the recording's first sample.

        `span` is the event itself, and `at_s` the moment that decides it, such as the minimum TTC. `stretch` adds the
        run-up and the stop, and is what its run is judged on. `reason` says why it is of its kind. A mannequin has
        its top speed in the approach, and its lateral position when that began.
      type: object
      properties:
        kind:
          $ref: '#/components/schemas/EventKind'
        span:
          $ref: '#/components/schemas/Stretch'
        at_s:
          type: number
        stretch:
          $ref: '#/components/schemas/Stretch'
        reason:
          type: string
        sv_speed_mps:
          type: number
          default: 0.0
        pov_speed_mps:
          anyOf:
          - type: number
          - type: 'null'
          default: null
        minimum_ttc_s:
          anyOf:
          - type: number
          - type: 'null'
          default: null
        ped_speed_mps:
          anyOf:
          - type: number
          - type: 'null'
          default: null
        ped_start_m:
          anyOf:
          - type: number
          - type: 'null'
          default: null
      required:
      - kind
      - span
      - at_s
      - stretch
      - reason
    EventKind:
      title: EventKind
      description: Completed approaches and static calibrations become runs. An engineer
        must look at what is unclear.
      enum:
      - abandoned
      - completed
      - maneuvering
      - static
      - unclear
    Examination:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        vehicle:
          type: integer
        item:
          enum:
          - fmvss127-signals
          - fmvss127-speeds
          - fmvss127-intensity
          - fmvss127-muting
          - fmvss127-location
          - fmvss127-symbol
          - fmvss127-color
          - fmvss127-detection
          - fmvss127-telltale
          - fmvss127-controls
          - fmvss127-default-mode
          type: string
          x-spec-enum-id: 9d03b8689b42cd6c
          description: |-
            A vehicle's `standards` describe the items.

            * `fmvss127-signals` - fmvss127-signals
            * `fmvss127-speeds` - fmvss127-speeds
            * `fmvss127-intensity` - fmvss127-intensity
            * `fmvss127-muting` - fmvss127-muting
            * `fmvss127-location` - fmvss127-location
            * `fmvss127-symbol` - fmvss127-symbol
            * `fmvss127-color` - fmvss127-color
            * `fmvss127-detection` - fmvss127-detection
            * `fmvss127-telltale` - fmvss127-telltale
            * `fmvss127-controls` - fmvss127-controls
            * `fmvss127-default-mode` - fmvss127-default-mode
        outcome:
          enum:
          - not_examined
          - meets
          - does_not_meet
          type: string
          description: |-
            * `not_examined` - Not examined
            * `meets` - Meets
            * `does_not_meet` - Does not meet
          x-spec-enum-id: 4eb75dd01f85589d
          title: Finding
        note:
          type: string
          maxLength: 1000
        version:
          type: integer
        created_at:
          type: string
          format: date-time
          readOnly: true
        updated_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - id
      - vehicle
      - item
      - outcome
      - note
      - version
      - created_at
      - updated_at
    ExaminationRequest:
      type: object
      properties:
        vehicle:
          type: integer
        item:
          enum:
          - fmvss127-signals
          - fmvss127-speeds
          - fmvss127-intensity
          - fmvss127-muting
          - fmvss127-location
          - fmvss127-symbol
          - fmvss127-color
          - fmvss127-detection
          - fmvss127-telltale
          - fmvss127-controls
          - fmvss127-default-mode
          type: string
          x-spec-enum-id: 9d03b8689b42cd6c
          description: |-
            A vehicle's `standards` describe the items.

            * `fmvss127-signals` - fmvss127-signals
            * `fmvss127-speeds` - fmvss127-speeds
            * `fmvss127-intensity` - fmvss127-intensity
            * `fmvss127-muting` - fmvss127-muting
            * `fmvss127-location` - fmvss127-location
            * `fmvss127-symbol` - fmvss127-symbol
            * `fmvss127-color` - fmvss127-color
            * `fmvss127-detection` - fmvss127-detection
            * `fmvss127-telltale` - fmvss127-telltale
            * `fmvss127-controls` - fmvss127-controls
            * `fmvss127-default-mode` - fmvss127-default-mode
        outcome:
          enum:
          - not_examined
          - meets
          - does_not_meet
          type: string
          description: |-
            * `not_examined` - Not examined
            * `meets` - Meets
            * `does_not_meet` - Does not meet
          x-spec-enum-id: 4eb75dd01f85589d
          title: Finding
        note:
          type: string
          maxLength: 1000
        version:
          type: integer
      required:
      - item
      - vehicle
      additionalProperties: false
    Excerpt:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        vehicle:
          type: integer
        file_name:
          type: string
          readOnly: true
        sha256:
          type: string
          readOnly: true
        caption:
          type: string
          maxLength: 300
        procedure:
          enum:
          - fcw
          - cib
          - dbs
          - fmvss127
          - paeb
          - ''
          type: string
          x-spec-enum-id: 93c8857e71dc7c1b
          description: |-
            Leave this blank to include it in all reports.

            * `fcw` - fcw
            * `cib` - cib
            * `dbs` - dbs
            * `fmvss127` - fmvss127
            * `paeb` - paeb
        position:
          type: integer
          maximum: 1000000
          minimum: 0
        version:
          type: integer
        created_at:
          type: string
          format: date-time
          readOnly: true
        updated_at:
          type: string
          format: date-time
          readOnly: true
        description:
          type: string
          description: What these pages say, for readers who use a screen reader.
          maxLength: 2000
        page_count:
          type: integer
          readOnly: true
      required:
      - id
      - vehicle
      - file_name
      - sha256
      - caption
      - procedure
      - position
      - version
      - created_at
      - updated_at
      - description
      - page_count
    ExcerptRequest:
      type: object
      properties:
        vehicle:
          type: integer
        file:
          type: string
          format: binary
          writeOnly: true
          description: Can be set only when the record is created.
        caption:
          type: string
          minLength: 1
          maxLength: 300
        procedure:
          enum:
          - fcw
          - cib
          - dbs
          - fmvss127
          - paeb
          - ''
          type: string
          x-spec-enum-id: 93c8857e71dc7c1b
          description: |-
            Leave this blank to include it in all reports.

            * `fcw` - fcw
            * `cib` - cib
            * `dbs` - dbs
            * `fmvss127` - fmvss127
            * `paeb` - paeb
        position:
          type: integer
          maximum: 1000000
          minimum: 0
        version:
          type: integer
        description:
          type: string
          description: What these pages say, for readers who use a screen reader.
          maxLength: 2000
      required:
      - file
      - vehicle
      additionalProperties: false
    FamilyRules:
      title: FamilyRules
      description: A scenario whose conditions the lab chooses, with what is allowed
        for each. They are in a key in this order.
      type: object
      properties:
        id:
          type: string
        title:
          type: string
        parameters:
          type: object
          additionalProperties:
            type: string
      required:
      - id
      - title
      - parameters
    Finding:
      title: Finding
      type: object
      properties:
        blocks:
          type: boolean
        waived:
          type: boolean
        message:
          type: string
        url:
          type: string
      required:
      - blocks
      - waived
      - message
      - url
    Flag:
      title: Flag
      description: |-
        Something for the engineer to look at.

        With `doubt`, a fail must be confirmed before it is reported. With `holds`, any outcome must be.
      type: object
      properties:
        code:
          type: string
        message:
          type: string
        doubt:
          type: boolean
          default: false
        holds:
          type: boolean
          default: false
      required:
      - code
      - message
    Frequency:
      title: Frequency
      description: An alert's center frequency. `doubt` says why one that was identified
        may be another tone's.
      type: object
      properties:
        hz:
          type: number
        identified:
          type: boolean
          default: false
        doubt:
          type: string
          default: ''
      required:
      - hz
    Geometry:
      title: Geometry
      description: |-
        Where the antennas, the lane and the fixed targets are. A length that is None is unknown, and never taken as 0.

        `sv_front_m` is from the SV's antenna forward to its front, and `pov_rear_m` from the POV's antenna back to its
        rear. `sv_left_m` and `pov_left_m` are how far each antenna is to the left of its vehicle's centerline.

        `lane_heading_deg` is clockwise from true north, and `lane_point` is anywhere on the lane's centerline.
        `target_point` is the middle of a standing target's rear, and `plate_point` that of the plate's near edge.

        A mannequin takes the POV's values, as the SV's driver sees them: its contact plane is its rear.
      type: object
      properties:
        sv_front_m:
          anyOf:
          - type: number
          - type: 'null'
          default: null
        pov_rear_m:
          anyOf:
          - type: number
          - type: 'null'
          default: null
        sv_left_m:
          type: number
          default: 0.0
        pov_left_m:
          type: number
          default: 0.0
        lane_heading_deg:
          anyOf:
          - type: number
          - type: 'null'
          default: null
        lane_point:
          anyOf:
          - $ref: '#/components/schemas/Point'
          - type: 'null'
          default: null
        target_point:
          anyOf:
          - $ref: '#/components/schemas/Point'
          - type: 'null'
          default: null
        plate_point:
          anyOf:
          - $ref: '#/components/schemas/Point'
          - type: 'null'
          default: null
      required: []
    HeadingFrom:
      title: HeadingFrom
      description: Where the direction in which range was measured came from.
      enum:
      - lane
      - line_of_sight
      - sv_track
    ImportCounts:
      type: object
      properties:
        created:
          type: integer
        changed:
          type: integer
        matched:
          type: integer
      required:
      - created
      - changed
      - matched
    ImportError:
      type: object
      properties:
        row:
          type: integer
        column:
          type: string
          description: The heading in the file. It is empty for an error of the whole
            row.
        message:
          type: string
      required:
      - row
      - column
      - message
    ImportOutcome:
      type: object
      properties:
        id:
          type:
          - integer
          - 'null'
          description: Null in a preview of a new record.
        name:
          type: string
        action:
          enum:
          - created
          - changed
          - matched
          type: string
          description: |-
            * `created` - created
            * `changed` - changed
            * `matched` - matched
          x-spec-enum-id: 192a0d0f5ee1b72b
        values:
          type: array
          items:
            $ref: '#/components/schemas/ImportValue'
          description: Those that are new or differ from the stored ones.
        note:
          type: string
      required:
      - id
      - name
      - action
      - values
      - note
    ImportRequestRequest:
      type: object
      properties:
        file:
          type: string
          format: binary
          description: A CSV or XLSX file with one row for each test or vehicle.
        preview:
          type: boolean
          default: false
          description: Report what would happen, and change nothing.
        replace:
          type: boolean
          default: false
          description: Replace stored values that differ. Otherwise the list only
            fills empty fields.
        copy_from:
          type:
          - integer
          - 'null'
          description: The test whose instruments, target and lab settings each new
            test gets.
      required:
      - file
      additionalProperties: false
    ImportResult:
      type: object
      properties:
        vehicles:
          $ref: '#/components/schemas/ImportCounts'
        tests:
          $ref: '#/components/schemas/ImportCounts'
        ignored_columns:
          type: array
          items:
            type: string
        skipped_rows:
          type: array
          items:
            type: string
        problems:
          type: array
          items:
            $ref: '#/components/schemas/ImportError'
          description: While there are any, nothing is imported.
        rows:
          type: array
          items:
            $ref: '#/components/schemas/ImportRow'
      required:
      - vehicles
      - tests
      - ignored_columns
      - skipped_rows
      - problems
      - rows
    ImportRow:
      type: object
      properties:
        row:
          type: integer
        vehicle:
          oneOf:
          - $ref: '#/components/schemas/ImportOutcome'
          - type: 'null'
        tests:
          type: array
          items:
            $ref: '#/components/schemas/ImportOutcome'
      required:
      - row
      - vehicle
      - tests
    ImportValue:
      type: object
      properties:
        field:
          type: string
        listed:
          type: string
          description: The list's value as it was understood, written for people.
        stored:
          type: string
          description: The value before the import.
        kept:
          type: boolean
          description: Whether the stored value stays.
      required:
      - field
      - listed
      - stored
      - kept
    InspectedChannel:
      title: InspectedChannel
      description: |-
        A summary of one column, in the file's own unit.

        `samples` counts rows, empty cells included. `preview` is spread evenly over them, with None for no number.
      type: object
      properties:
        name:
          type: string
        unit:
          type: string
        samples:
          type: integer
        rate_hz:
          anyOf:
          - type: number
          - type: 'null'
          default: null
        min:
          anyOf:
          - type: number
          - type: 'null'
          default: null
        max:
          anyOf:
          - type: number
          - type: 'null'
          default: null
        preview:
          type: array
          items:
            anyOf:
            - type: number
            - type: 'null'
          default: []
        labels:
          type: array
          items:
            type: string
          default: []
      required:
      - name
      - unit
      - samples
    Inspection:
      title: Inspection
      description: |-
        A summary of a file, from which a channel map is made.

        `signature` is the same for files with the same format, columns and units.

        A file that is `timed` times its channels itself. A map of any other names its column of times, or a rate.
      type: object
      properties:
        format:
          type: string
        channels:
          type: array
          items:
            $ref: '#/components/schemas/InspectedChannel'
        signature:
          type: string
        timed:
          type: boolean
          default: false
      required:
      - format
      - channels
      - signature
    Instrument:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        type:
          type: string
          description: For example, load cell, tire gauge or inertial unit.
          maxLength: 100
        output:
          type: string
          description: The quantity that the instrument measures.
          maxLength: 200
        range:
          type: string
          maxLength: 200
        accuracy:
          type: string
          maxLength: 200
        model:
          type: string
          title: Manufacturer and model
          maxLength: 200
        serial_number:
          type: string
          maxLength: 100
        needs_calibration:
          type: boolean
        retired:
          type: boolean
          description: Retired equipment stays on past tests but cannot be selected
            for new ones.
        version:
          type: integer
        created_at:
          type: string
          format: date-time
          readOnly: true
        updated_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - id
      - type
      - output
      - range
      - accuracy
      - model
      - serial_number
      - needs_calibration
      - retired
      - version
      - created_at
      - updated_at
    InstrumentRequest:
      type: object
      properties:
        type:
          type: string
          minLength: 1
          description: For example, load cell, tire gauge or inertial unit.
          maxLength: 100
        output:
          type: string
          description: The quantity that the instrument measures.
          maxLength: 200
        range:
          type: string
          maxLength: 200
        accuracy:
          type: string
          maxLength: 200
        model:
          type: string
          title: Manufacturer and model
          maxLength: 200
        serial_number:
          type: string
          maxLength: 100
        needs_calibration:
          type: boolean
        retired:
          type: boolean
          description: Retired equipment stays on past tests but cannot be selected
            for new ones.
        version:
          type: integer
      required:
      - type
      additionalProperties: false
    InvalidCause:
      title: InvalidCause
      description: '`code` is as in a run''s `invalid_reasons`. `only_cause` counts
        the runs that had no other cause.'
      type: object
      properties:
        name:
          type: string
        invalid:
          type: integer
        driven:
          type: integer
        share:
          type: number
        code:
          type: string
        only_cause:
          type: integer
      required:
      - name
      - invalid
      - driven
      - share
      - code
      - only_cause
    InvalidShare:
      title: InvalidShare
      description: '`share` is `invalid` over `driven`, from 0 to 1.'
      type: object
      properties:
        name:
          type: string
        invalid:
          type: integer
        driven:
          type: integer
        share:
          type: number
      required:
      - name
      - invalid
      - driven
      - share
    Job:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        test:
          type: integer
        task:
          type: string
          maxLength: 40
        subject:
          type: integer
        queue:
          type: string
          maxLength: 20
        state:
          enum:
          - queued
          - running
          - done
          - failed
          type: string
          description: |-
            * `queued` - Queued
            * `running` - Running
            * `done` - Done
            * `failed` - Failed
          x-spec-enum-id: d4f089021d4adb6a
        progress:
          type: number
          format: double
        attempts:
          type: integer
        error:
          type:
          - string
          - 'null'
          readOnly: true
        created_at:
          type: string
          format: date-time
          readOnly: true
        updated_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - id
      - test
      - task
      - subject
      - queue
      - state
      - progress
      - attempts
      - error
      - created_at
      - updated_at
    Kind:
      title: Kind
      description: The kinds of decision that an engineer can make about a run.
      enum:
      - confirm
      - move
      - onset
      - overrule
      - void
    Lab:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        name:
          type: string
          maxLength: 200
        code:
          type: string
          title: Organization code
          description: The short name in report numbers, such as LAB.
          maxLength: 20
        address:
          type: string
          maxLength: 500
        analysis_settings:
          type: object
          additionalProperties:
            anyOf:
            - type: integer
            - type: number
          description: The settings that differ from the defaults.
        logo_sha256:
          type:
          - string
          - 'null'
          readOnly: true
        version:
          type: integer
        created_at:
          type: string
          format: date-time
          readOnly: true
        updated_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - id
      - name
      - code
      - address
      - analysis_settings
      - logo_sha256
      - version
      - created_at
      - updated_at
    LabSettings:
      title: LabSettings
      description: The values that a lab may set. A name ends in its unit, and a setting
        without one is a fraction or a count.
      type: object
      properties:
        filter_hz:
          type: number
          default: 10.0
        filter_order:
          type: integer
          default: 6
        longest_gap_s:
          type: number
          default: 0.1
        stop_speed_mps:
          type: number
          default: 0.1
        accelerator_released:
          type: number
          default: 0.02
        driver_force_n:
          type: number
          default: 11.12055403815125
        alert_threshold:
          type: number
          default: 0.5
        alert_pause_s:
          type: number
          default: 0.6
        pov_onset_g:
          type: number
          default: 0.05
        pov_braking_g:
          type: number
          default: 0.15
        pov_first_peak_g:
          type: number
          default: 0.27
        pov_stop_margin_s:
          type: number
          default: 0.25
        fcw_lead_in_s:
          type: number
          default: 3.0
        abort_ttc_s:
          type: number
          default: 0.7
        plate_speed_tolerance_mps:
          type: number
          default: 0.44704
        baseline_runs:
          type: integer
          default: 7
        robot_ttc_tolerance_s:
          type: number
          default: 0.1
        stroke_reached:
          type: number
          default: 0.95
        force_settling_s:
          type: number
          default: 0.35
        force_tolerance:
          type: number
          default: 0.1
        stop_margin_s:
          type: number
          default: 0.25
        fit_from_g:
          type: number
          default: 0.1
        fit_to_g:
          type: number
          default: 0.7
        headway_tolerance_m:
          type: number
          default: 2.4
        pov_decel_tolerance_g:
          type: number
          default: 0.03
        cruise_braking_g:
          type: number
          default: 0.05
        manual_braking_g:
          type: number
          default: 0.4
        pedal_mark_tolerance_s:
          type: number
          default: 0.1
        sv_length_m:
          type: number
          default: 5.0
        target_length_m:
          type: number
          default: 4.0
        rate_fit_from:
          type: number
          default: 0.25
        rate_fit_to:
          type: number
          default: 0.75
        force_reached:
          type: number
          default: 0.95
        overshoot_left:
          type: number
          default: 0.1
        command_tolerance_g:
          type: number
          default: 0.025
        mannequin_width_m:
          type: number
          default: 0.5
      required: []
    Limit:
      title: Limit
      description: |-
        A lower bound, an upper bound or both, in the stored unit of the quantity that is judged.

        A value on the limit meets it, unless the limit is strict. A missing value never does.
      type: object
      properties:
        low:
          anyOf:
          - type: number
          - type: 'null'
          default: null
        high:
          anyOf:
          - type: number
          - type: 'null'
          default: null
        strict:
          type: boolean
          default: false
      required: []
    Losses:
      title: Losses
      description: |-
        `driven` is the runs that are valid or invalid, apart from static runs. A run counts under each of its causes.

        Tests that are simulated or were published elsewhere are counted only with `all_tests`. Months are named as 2026-11.
      type: object
      properties:
        is_demo:
          type: boolean
        all_tests:
          type: boolean
        simulated_tests:
          type: integer
        published_tests:
          type: integer
        driven:
          type: integer
        invalid:
          type: integer
        share:
          anyOf:
          - type: number
          - type: 'null'
        static_runs:
          type: integer
        unjudged_runs:
          type: integer
        by_cause:
          type: array
          items:
            $ref: '#/components/schemas/InvalidCause'
        by_scenario:
          type: array
          items:
            $ref: '#/components/schemas/InvalidShare'
        by_month:
          type: array
          items:
            $ref: '#/components/schemas/InvalidShare'
        approvals:
          type: array
          items:
            $ref: '#/components/schemas/ApprovalWait'
        median_days:
          anyOf:
          - type: number
          - type: 'null'
      required:
      - is_demo
      - all_tests
      - simulated_tests
      - published_tests
      - driven
      - invalid
      - share
      - static_runs
      - unjudged_runs
      - by_cause
      - by_scenario
      - by_month
      - approvals
      - median_days
    MappingRequest:
      type: object
      properties:
        map:
          allOf:
          - $ref: '#/components/schemas/ChannelMap'
          description: The map, in the format that `headway analyze --map` accepts.
        based_on:
          type: integer
          description: The id of the revision that was edited, or 0. Returns 409 `stale`
            if there is a newer one.
        only_this_file:
          type: boolean
          default: false
        as_of:
          type: string
          format: date-time
          description: The recording's `updated_at`. Returns 409 `stale` if it has
            been mapped since.
      required:
      - map
      additionalProperties: false
    Mark:
      title: Mark
      description: How a check is drawn on its channel.
      enum:
      - at_ends
      - crossing
      - fit
      - instant
      - mean
      - none
      - throughout
    Measurement:
      title: Measurement
      description: |-
        A value with its uncertainty, or no value and the `reason` why not, as a whole sentence.

        Some sounds can be read in two ways. Then `alternative` is the other reading, and `reason` explains the two.
      type: object
      properties:
        value:
          anyOf:
          - type: number
          - type: 'null'
          default: null
        uncertainty:
          anyOf:
          - type: number
          - type: 'null'
          default: null
        alternative:
          anyOf:
          - type: number
          - type: 'null'
          default: null
        reason:
          type: string
          default: ''
      required: []
    Membership:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        program:
          type: integer
        user:
          type: integer
          title: Person
        role:
          enum:
          - sponsor
          - viewer
          - engineer
          - manager
          type: string
          description: |-
            * `sponsor` - Sponsor
            * `viewer` - Viewer
            * `engineer` - Engineer
            * `manager` - Program manager
          x-spec-enum-id: 7518a3f5e2b58b1e
        version:
          type: integer
        created_at:
          type: string
          format: date-time
          readOnly: true
        updated_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - id
      - program
      - user
      - role
      - version
      - created_at
      - updated_at
    MembershipRequest:
      type: object
      properties:
        program:
          type: integer
        user:
          type: integer
          title: Person
        role:
          enum:
          - sponsor
          - viewer
          - engineer
          - manager
          type: string
          description: |-
            * `sponsor` - Sponsor
            * `viewer` - Viewer
            * `engineer` - Engineer
            * `manager` - Program manager
          x-spec-enum-id: 7518a3f5e2b58b1e
        version:
          type: integer
      required:
      - program
      - user
      additionalProperties: false
    MoveRequest:
      type: object
      properties:
        reason:
          type: string
          minLength: 1
          maxLength: 1000
        test:
          type: integer
          description: The test that its files belong to.
      required:
      - reason
      - test
      additionalProperties: false
    NewCertificateRequest:
      type: object
      properties:
        file:
          type: string
          format: binary
          description: 'A PKCS #12 file. Without one, Headway generates a certificate.'
        password:
          type: string
          minLength: 1
          description: The file's password.
      additionalProperties: false
    NewCommentRequest:
      type: object
      properties:
        report:
          type:
          - integer
          - 'null'
        run:
          type:
          - integer
          - 'null'
        run_number:
          type: integer
          maximum: 2000000000
          minimum: 0
          description: With `report`, another way to name a run.
        page_number:
          type:
          - integer
          - 'null'
          maximum: 9999
          minimum: 1
        answer_to:
          type:
          - integer
          - 'null'
        text:
          type: string
          minLength: 1
          title: Comment
          maxLength: 3000
        shared:
          type: boolean
          title: Show this comment to the sponsor
      required:
      - text
      additionalProperties: false
    NewMapRequest:
      type: object
      properties:
        map:
          allOf:
          - $ref: '#/components/schemas/ChannelMap'
          description: The map, in the format that `headway analyze --map` accepts.
        based_on:
          type: integer
          description: The id of the revision that was edited, or 0. Returns 409 `stale`
            if there is a newer one.
      required:
      - map
      additionalProperties: false
    NewReportRequest:
      type: object
      properties:
        test:
          type: integer
        reason:
          type: string
          minLength: 1
          description: Required for every revision after the first.
          maxLength: 1000
      required:
      - test
      additionalProperties: false
    NewTransmittalRequest:
      type: object
      properties:
        sent_to:
          type: string
          description: Who receives it. Leave this blank for the program's sponsor.
          maxLength: 300
        note:
          type: string
          description: The sponsor can read this.
          maxLength: 3000
        with_evidence:
          type: boolean
          title: Include the evidence bundle
          description: It holds the original recordings.
      additionalProperties: false
    NewUploadRequest:
      type: object
      properties:
        test:
          type: integer
        date:
          type: string
          format: date
          description: The test day.
        files:
          type: array
          items:
            type: string
            format: binary
          description: Recordings and videos with or without a run sheet, a zip of
            them, or a run log.
          minItems: 1
        scenario:
          type: string
          minLength: 1
          description: The scenario for any runs that are not listed in a run sheet.
        continuous:
          type: boolean
          description: The files are one recording of many runs, which are found in
            it.
        on_clash:
          enum:
          - renumber
          - replace
          - add
          type: string
          x-spec-enum-id: 80e4623aba8aba22
          description: |-
            If omitted, an upload that conflicts with existing runs is held.

            * `renumber` - renumber
            * `replace` - replace
            * `add` - add
        skip_undriven:
          type: boolean
          description: Skip the rows of the run sheet whose runs have no files yet.
        key:
          type: string
          minLength: 1
          description: Your own name for this upload. If the test already has it,
            that upload is returned.
          maxLength: 64
      required:
      - date
      - files
      - test
      additionalProperties: false
    NewVideoRequest:
      type: object
      properties:
        run:
          type: integer
        file:
          type: string
          format: binary
          description: An MP4. It is stored as it is.
        offset_s:
          type: number
          format: double
          description: The time in the run at which the video starts.
      required:
      - file
      - run
      additionalProperties: false
    NewWaiverRequest:
      type: object
      properties:
        reason:
          type: string
          minLength: 1
          maxLength: 1000
        report:
          type: integer
        finding:
          type: string
          minLength: 1
          description: The finding's `message`.
      required:
      - finding
      - reason
      - report
      additionalProperties: false
    NextRun:
      title: NextRun
      description: '`series` is the key of its series, and `reason` is in whole sentences.'
      type: object
      properties:
        series:
          type: string
        title:
          type: string
        reason:
          type: string
      required:
      - series
      - title
      - reason
    Notice:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        kind:
          enum:
          - report
          - assigned
          - rescheduled
          - comment
          - due_soon
          - overdue
          - delivered
          - answered
          type: string
          description: |-
            * `report` - The report has moved on
            * `assigned` - A test was assigned to you
            * `rescheduled` - Your test was rescheduled
            * `comment` - There is a new comment
            * `due_soon` - The report is due soon
            * `overdue` - The report is overdue
            * `delivered` - The report was delivered
            * `answered` - The sponsor has answered
          x-spec-enum-id: e73c4101b727927c
        text:
          type: string
        test:
          type: integer
        report:
          type:
          - integer
          - 'null'
        run:
          type:
          - integer
          - 'null'
        read_at:
          type:
          - string
          - 'null'
          format: date-time
        created_at:
          type: string
          format: date-time
          readOnly: true
        updated_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - id
      - kind
      - text
      - test
      - report
      - run
      - read_at
      - created_at
      - updated_at
    PaginatedAccountList:
      type: object
      required:
      - next
      - previous
      - results
      properties:
        next:
          type:
          - string
          - 'null'
        previous:
          type:
          - string
          - 'null'
        results:
          type: array
          items:
            $ref: '#/components/schemas/Account'
    PaginatedAuditEntryList:
      type: object
      required:
      - next
      - previous
      - results
      properties:
        next:
          type:
          - string
          - 'null'
        previous:
          type:
          - string
          - 'null'
        results:
          type: array
          items:
            $ref: '#/components/schemas/AuditEntry'
    PaginatedCalibrationList:
      type: object
      required:
      - next
      - previous
      - results
      properties:
        next:
          type:
          - string
          - 'null'
        previous:
          type:
          - string
          - 'null'
        results:
          type: array
          items:
            $ref: '#/components/schemas/Calibration'
    PaginatedCertificateList:
      type: object
      required:
      - next
      - previous
      - results
      properties:
        next:
          type:
          - string
          - 'null'
        previous:
          type:
          - string
          - 'null'
        results:
          type: array
          items:
            $ref: '#/components/schemas/Certificate'
    PaginatedCommentList:
      type: object
      required:
      - next
      - previous
      - results
      properties:
        next:
          type:
          - string
          - 'null'
        previous:
          type:
          - string
          - 'null'
        results:
          type: array
          items:
            $ref: '#/components/schemas/Comment'
    PaginatedDayList:
      type: object
      required:
      - next
      - previous
      - results
      properties:
        next:
          type:
          - string
          - 'null'
        previous:
          type:
          - string
          - 'null'
        results:
          type: array
          items:
            $ref: '#/components/schemas/Day'
    PaginatedDecisionList:
      type: object
      required:
      - next
      - previous
      - results
      properties:
        next:
          type:
          - string
          - 'null'
        previous:
          type:
          - string
          - 'null'
        results:
          type: array
          items:
            $ref: '#/components/schemas/Decision'
    PaginatedDeliveryList:
      type: object
      required:
      - next
      - previous
      - results
      properties:
        next:
          type:
          - string
          - 'null'
        previous:
          type:
          - string
          - 'null'
        results:
          type: array
          items:
            $ref: '#/components/schemas/Delivery'
    PaginatedExaminationList:
      type: object
      required:
      - next
      - previous
      - results
      properties:
        next:
          type:
          - string
          - 'null'
        previous:
          type:
          - string
          - 'null'
        results:
          type: array
          items:
            $ref: '#/components/schemas/Examination'
    PaginatedExcerptList:
      type: object
      required:
      - next
      - previous
      - results
      properties:
        next:
          type:
          - string
          - 'null'
        previous:
          type:
          - string
          - 'null'
        results:
          type: array
          items:
            $ref: '#/components/schemas/Excerpt'
    PaginatedInstrumentList:
      type: object
      required:
      - next
      - previous
      - results
      properties:
        next:
          type:
          - string
          - 'null'
        previous:
          type:
          - string
          - 'null'
        results:
          type: array
          items:
            $ref: '#/components/schemas/Instrument'
    PaginatedJobList:
      type: object
      required:
      - next
      - previous
      - results
      properties:
        next:
          type:
          - string
          - 'null'
        previous:
          type:
          - string
          - 'null'
        results:
          type: array
          items:
            $ref: '#/components/schemas/Job'
    PaginatedLabList:
      type: object
      required:
      - next
      - previous
      - results
      properties:
        next:
          type:
          - string
          - 'null'
        previous:
          type:
          - string
          - 'null'
        results:
          type: array
          items:
            $ref: '#/components/schemas/Lab'
    PaginatedMembershipList:
      type: object
      required:
      - next
      - previous
      - results
      properties:
        next:
          type:
          - string
          - 'null'
        previous:
          type:
          - string
          - 'null'
        results:
          type: array
          items:
            $ref: '#/components/schemas/Membership'
    PaginatedNoticeList:
      type: object
      required:
      - next
      - previous
      - results
      properties:
        next:
          type:
          - string
          - 'null'
        previous:
          type:
          - string
          - 'null'
        results:
          type: array
          items:
            $ref: '#/components/schemas/Notice'
    PaginatedPassageList:
      type: object
      required:
      - next
      - previous
      - results
      properties:
        next:
          type:
          - string
          - 'null'
        previous:
          type:
          - string
          - 'null'
        results:
          type: array
          items:
            $ref: '#/components/schemas/Passage'
    PaginatedPhotographList:
      type: object
      required:
      - next
      - previous
      - results
      properties:
        next:
          type:
          - string
          - 'null'
        previous:
          type:
          - string
          - 'null'
        results:
          type: array
          items:
            $ref: '#/components/schemas/Photograph'
    PaginatedProgramList:
      type: object
      required:
      - next
      - previous
      - results
      properties:
        next:
          type:
          - string
          - 'null'
        previous:
          type:
          - string
          - 'null'
        results:
          type: array
          items:
            $ref: '#/components/schemas/Program'
    PaginatedReanalysisList:
      type: object
      required:
      - next
      - previous
      - results
      properties:
        next:
          type:
          - string
          - 'null'
        previous:
          type:
          - string
          - 'null'
        results:
          type: array
          items:
            $ref: '#/components/schemas/Reanalysis'
    PaginatedRecordingList:
      type: object
      required:
      - next
      - previous
      - results
      properties:
        next:
          type:
          - string
          - 'null'
        previous:
          type:
          - string
          - 'null'
        results:
          type: array
          items:
            $ref: '#/components/schemas/Recording'
    PaginatedReportList:
      type: object
      required:
      - next
      - previous
      - results
      properties:
        next:
          type:
          - string
          - 'null'
        previous:
          type:
          - string
          - 'null'
        results:
          type: array
          items:
            $ref: '#/components/schemas/Report'
    PaginatedResultList:
      type: object
      required:
      - next
      - previous
      - results
      properties:
        next:
          type:
          - string
          - 'null'
        previous:
          type:
          - string
          - 'null'
        results:
          type: array
          items:
            $ref: '#/components/schemas/Result'
    PaginatedRunList:
      type: object
      required:
      - next
      - previous
      - results
      properties:
        next:
          type:
          - string
          - 'null'
        previous:
          type:
          - string
          - 'null'
        results:
          type: array
          items:
            $ref: '#/components/schemas/Run'
    PaginatedSavedMapList:
      type: object
      required:
      - next
      - previous
      - results
      properties:
        next:
          type:
          - string
          - 'null'
        previous:
          type:
          - string
          - 'null'
        results:
          type: array
          items:
            $ref: '#/components/schemas/SavedMap'
    PaginatedSeriesList:
      type: object
      required:
      - next
      - previous
      - results
      properties:
        next:
          type:
          - string
          - 'null'
        previous:
          type:
          - string
          - 'null'
        results:
          type: array
          items:
            $ref: '#/components/schemas/Series'
    PaginatedStaticCalibrationList:
      type: object
      required:
      - next
      - previous
      - results
      properties:
        next:
          type:
          - string
          - 'null'
        previous:
          type:
          - string
          - 'null'
        results:
          type: array
          items:
            $ref: '#/components/schemas/StaticCalibration'
    PaginatedSystemList:
      type: object
      required:
      - next
      - previous
      - results
      properties:
        next:
          type:
          - string
          - 'null'
        previous:
          type:
          - string
          - 'null'
        results:
          type: array
          items:
            $ref: '#/components/schemas/System'
    PaginatedTargetList:
      type: object
      required:
      - next
      - previous
      - results
      properties:
        next:
          type:
          - string
          - 'null'
        previous:
          type:
          - string
          - 'null'
        results:
          type: array
          items:
            $ref: '#/components/schemas/Target'
    PaginatedTargetPhotographList:
      type: object
      required:
      - next
      - previous
      - results
      properties:
        next:
          type:
          - string
          - 'null'
        previous:
          type:
          - string
          - 'null'
        results:
          type: array
          items:
            $ref: '#/components/schemas/TargetPhotograph'
    PaginatedTestList:
      type: object
      required:
      - next
      - previous
      - results
      properties:
        next:
          type:
          - string
          - 'null'
        previous:
          type:
          - string
          - 'null'
        results:
          type: array
          items:
            $ref: '#/components/schemas/Test'
    PaginatedTimelineList:
      type: object
      required:
      - next
      - previous
      - results
      properties:
        next:
          type:
          - string
          - 'null'
        previous:
          type:
          - string
          - 'null'
        results:
          type: array
          items:
            $ref: '#/components/schemas/Timeline'
    PaginatedTransmittalList:
      type: object
      required:
      - next
      - previous
      - results
      properties:
        next:
          type:
          - string
          - 'null'
        previous:
          type:
          - string
          - 'null'
        results:
          type: array
          items:
            $ref: '#/components/schemas/Transmittal'
    PaginatedUploadList:
      type: object
      required:
      - next
      - previous
      - results
      properties:
        next:
          type:
          - string
          - 'null'
        previous:
          type:
          - string
          - 'null'
        results:
          type: array
          items:
            $ref: '#/components/schemas/Upload'
    PaginatedUploadedFileList:
      type: object
      required:
      - next
      - previous
      - results
      properties:
        next:
          type:
          - string
          - 'null'
        previous:
          type:
          - string
          - 'null'
        results:
          type: array
          items:
            $ref: '#/components/schemas/UploadedFile'
    PaginatedVehicleList:
      type: object
      required:
      - next
      - previous
      - results
      properties:
        next:
          type:
          - string
          - 'null'
        previous:
          type:
          - string
          - 'null'
        results:
          type: array
          items:
            $ref: '#/components/schemas/Vehicle'
    PaginatedVideoList:
      type: object
      required:
      - next
      - previous
      - results
      properties:
        next:
          type:
          - string
          - 'null'
        previous:
          type:
          - string
          - 'null'
        results:
          type: array
          items:
            $ref: '#/components/schemas/Video'
    PaginatedWaiverList:
      type: object
      required:
      - next
      - previous
      - results
      properties:
        next:
          type:
          - string
          - 'null'
        previous:
          type:
          - string
          - 'null'
        results:
          type: array
          items:
            $ref: '#/components/schemas/Waiver'
    PaginatedWebhookList:
      type: object
      required:
      - next
      - previous
      - results
      properties:
        next:
          type:
          - string
          - 'null'
        previous:
          type:
          - string
          - 'null'
        results:
          type: array
          items:
            $ref: '#/components/schemas/Webhook'
    Passage:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        program:
          type: integer
        procedure:
          enum:
          - fcw
          - cib
          - dbs
          - fmvss127
          - paeb
          type: string
          description: |-
            * `fcw` - fcw
            * `cib` - cib
            * `dbs` - dbs
            * `fmvss127` - fmvss127
            * `paeb` - paeb
          x-spec-enum-id: 93c8857e71dc7c1b
        section:
          enum:
          - introduction
          - procedures
          - definitions
          - scenarios
          - baseline
          - controller_timing
          - alert_detection
          - validity
          - periods
          - static
          - trials
          - transmission
          - pov
          - characterization
          - instrumentation
          type: string
          description: |-
            * `introduction` - introduction
            * `procedures` - procedures
            * `definitions` - definitions
            * `scenarios` - scenarios
            * `baseline` - baseline
            * `controller_timing` - controller_timing
            * `alert_detection` - alert_detection
            * `validity` - validity
            * `periods` - periods
            * `static` - static
            * `trials` - trials
            * `transmission` - transmission
            * `pov` - pov
            * `characterization` - characterization
            * `instrumentation` - instrumentation
          x-spec-enum-id: da9ca627b3ce782a
        report:
          type:
          - integer
          - 'null'
        text:
          type: string
          description: Leave this blank to keep Headway's text.
          maxLength: 10000
        added:
          type: string
          title: Added paragraphs
          description: These are printed at the end of the section.
          maxLength: 10000
        version:
          type: integer
        created_at:
          type: string
          format: date-time
          readOnly: true
        updated_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - id
      - program
      - procedure
      - section
      - report
      - text
      - added
      - version
      - created_at
      - updated_at
    PassageRequest:
      type: object
      properties:
        program:
          type: integer
        procedure:
          enum:
          - fcw
          - cib
          - dbs
          - fmvss127
          - paeb
          type: string
          description: |-
            * `fcw` - fcw
            * `cib` - cib
            * `dbs` - dbs
            * `fmvss127` - fmvss127
            * `paeb` - paeb
          x-spec-enum-id: 93c8857e71dc7c1b
        section:
          enum:
          - introduction
          - procedures
          - definitions
          - scenarios
          - baseline
          - controller_timing
          - alert_detection
          - validity
          - periods
          - static
          - trials
          - transmission
          - pov
          - characterization
          - instrumentation
          type: string
          description: |-
            * `introduction` - introduction
            * `procedures` - procedures
            * `definitions` - definitions
            * `scenarios` - scenarios
            * `baseline` - baseline
            * `controller_timing` - controller_timing
            * `alert_detection` - alert_detection
            * `validity` - validity
            * `periods` - periods
            * `static` - static
            * `trials` - trials
            * `transmission` - transmission
            * `pov` - pov
            * `characterization` - characterization
            * `instrumentation` - instrumentation
          x-spec-enum-id: da9ca627b3ce782a
        report:
          type:
          - integer
          - 'null'
        text:
          type: string
          description: Leave this blank to keep Headway's text.
          maxLength: 10000
        added:
          type: string
          title: Added paragraphs
          description: These are printed at the end of the section.
          maxLength: 10000
        version:
          type: integer
      required:
      - procedure
      - program
      - section
      additionalProperties: false
    PatchedAccountRequest:
      type: object
      properties:
        username:
          type: string
          minLength: 1
          maxLength: 150
        first_name:
          type: string
          maxLength: 150
        last_name:
          type: string
          maxLength: 150
        title:
          type: string
          title: Job title
          description: Printed under your name in reports.
          maxLength: 100
        email:
          title: Email address
          oneOf:
          - type: string
            format: email
            maxLength: 254
          - type: string
            maxLength: 0
        units:
          enum:
          - us
          - si
          type: string
          description: |-
            * `us` - US (mph, ft, lbf)
            * `si` - SI (km/h, m, N)
          x-spec-enum-id: 6c80f69a5eae0484
        is_lab_administrator:
          type: boolean
        is_active:
          type: boolean
          title: Active
          description: Designates whether this user should be treated as active. Unselect
            this instead of deleting accounts.
        password:
          type: string
          writeOnly: true
          minLength: 1
        version:
          type: integer
      additionalProperties: false
      required:
      - version
    PatchedCalibrationRequest:
      type: object
      properties:
        instrument:
          type: integer
        calibrated_by:
          type: string
          minLength: 1
          maxLength: 200
        calibrated_on:
          type: string
          format: date
        due_on:
          type: string
          format: date
          title: Next due on
        certificate:
          type: string
          format: binary
          writeOnly: true
          description: It replaces any earlier one.
        remove_certificate:
          type: boolean
          writeOnly: true
        version:
          type: integer
      additionalProperties: false
      required:
      - version
    PatchedDayRequest:
      type: object
      properties:
        test:
          type: integer
        date:
          type: string
          format: date
        air_temperature_c:
          type:
          - number
          - 'null'
          format: double
          maximum: 60
          minimum: -50
          title: Air temperature
        wind_speed_mps:
          type:
          - number
          - 'null'
          format: double
          maximum: 60
          minimum: 0
          title: Wind speed
        front_pressure_pa:
          type:
          - number
          - 'null'
          format: double
          maximum: 900000
          minimum: 100000
          title: Tire pressure, front
        rear_pressure_pa:
          type:
          - number
          - 'null'
          format: double
          maximum: 900000
          minimum: 100000
          title: Tire pressure, rear
        left_front_kg:
          type:
          - number
          - 'null'
          format: double
          maximum: 3000
          minimum: 50
          title: Left front
        right_front_kg:
          type:
          - number
          - 'null'
          format: double
          maximum: 3000
          minimum: 50
          title: Right front
        left_rear_kg:
          type:
          - number
          - 'null'
          format: double
          maximum: 3000
          minimum: 50
          title: Left rear
        right_rear_kg:
          type:
          - number
          - 'null'
          format: double
          maximum: 3000
          minimum: 50
          title: Right rear
        daylight_lux:
          type:
          - number
          - 'null'
          format: double
          maximum: 200000
          minimum: 0
          title: Illumination in daylight
          description: The lowest during the day's daylight runs.
        darkness_lux:
          type:
          - number
          - 'null'
          format: double
          maximum: 200000
          minimum: 0
          title: Illumination in darkness
          description: The highest during the day's runs in darkness.
        confirmed:
          type: array
          items:
            type: string
          description: Keys of the procedure's `confirmations`.
        lane_heading_deg:
          type:
          - number
          - 'null'
          format: double
          maximum: 360
          minimum: 0
          title: Lane heading (deg)
          description: Clockwise from true north. If this is blank, the SV's own track
            in each run is used, except toward a mannequin, which needs the heading
            and a point on the centerline.
        lane_latitude_deg:
          type:
          - number
          - 'null'
          format: double
          maximum: 90
          minimum: -90
          title: Centerline latitude (deg)
          description: WGS 84, positive to the north.
        lane_longitude_deg:
          type:
          - number
          - 'null'
          format: double
          maximum: 180
          minimum: -180
          title: Centerline longitude (deg)
          description: WGS 84, negative to the west.
        target_latitude_deg:
          type:
          - number
          - 'null'
          format: double
          maximum: 90
          minimum: -90
          title: Target latitude (deg)
          description: WGS 84, positive to the north.
        target_longitude_deg:
          type:
          - number
          - 'null'
          format: double
          maximum: 180
          minimum: -180
          title: Target longitude (deg)
          description: WGS 84, negative to the west.
        plate_latitude_deg:
          type:
          - number
          - 'null'
          format: double
          maximum: 90
          minimum: -90
          title: Plate latitude (deg)
          description: WGS 84, positive to the north.
        plate_longitude_deg:
          type:
          - number
          - 'null'
          format: double
          maximum: 180
          minimum: -180
          title: Plate longitude (deg)
          description: WGS 84, negative to the west.
        sv_front_m:
          type:
          - number
          - 'null'
          format: double
          maximum: 25.0
          minimum: 0.0
          title: SV antenna to front
          description: Leave this blank to use the value that is kept with the vehicle.
        pov_rear_m:
          type:
          - number
          - 'null'
          format: double
          maximum: 25.0
          minimum: 0.0
          title: POV antenna to rear
          description: Leave this blank to use the value that is kept with the target.
        version:
          type: integer
      additionalProperties: false
      required:
      - version
    PatchedExaminationRequest:
      type: object
      properties:
        vehicle:
          type: integer
        item:
          enum:
          - fmvss127-signals
          - fmvss127-speeds
          - fmvss127-intensity
          - fmvss127-muting
          - fmvss127-location
          - fmvss127-symbol
          - fmvss127-color
          - fmvss127-detection
          - fmvss127-telltale
          - fmvss127-controls
          - fmvss127-default-mode
          type: string
          x-spec-enum-id: 9d03b8689b42cd6c
          description: |-
            A vehicle's `standards` describe the items.

            * `fmvss127-signals` - fmvss127-signals
            * `fmvss127-speeds` - fmvss127-speeds
            * `fmvss127-intensity` - fmvss127-intensity
            * `fmvss127-muting` - fmvss127-muting
            * `fmvss127-location` - fmvss127-location
            * `fmvss127-symbol` - fmvss127-symbol
            * `fmvss127-color` - fmvss127-color
            * `fmvss127-detection` - fmvss127-detection
            * `fmvss127-telltale` - fmvss127-telltale
            * `fmvss127-controls` - fmvss127-controls
            * `fmvss127-default-mode` - fmvss127-default-mode
        outcome:
          enum:
          - not_examined
          - meets
          - does_not_meet
          type: string
          description: |-
            * `not_examined` - Not examined
            * `meets` - Meets
            * `does_not_meet` - Does not meet
          x-spec-enum-id: 4eb75dd01f85589d
          title: Finding
        note:
          type: string
          maxLength: 1000
        version:
          type: integer
      additionalProperties: false
      required:
      - version
    PatchedExcerptRequest:
      type: object
      properties:
        vehicle:
          type: integer
        file:
          type: string
          format: binary
          writeOnly: true
          description: Can be set only when the record is created.
        caption:
          type: string
          minLength: 1
          maxLength: 300
        procedure:
          enum:
          - fcw
          - cib
          - dbs
          - fmvss127
          - paeb
          - ''
          type: string
          x-spec-enum-id: 93c8857e71dc7c1b
          description: |-
            Leave this blank to include it in all reports.

            * `fcw` - fcw
            * `cib` - cib
            * `dbs` - dbs
            * `fmvss127` - fmvss127
            * `paeb` - paeb
        position:
          type: integer
          maximum: 1000000
          minimum: 0
        version:
          type: integer
        description:
          type: string
          description: What these pages say, for readers who use a screen reader.
          maxLength: 2000
      additionalProperties: false
      required:
      - version
    PatchedInstrumentRequest:
      type: object
      properties:
        type:
          type: string
          minLength: 1
          description: For example, load cell, tire gauge or inertial unit.
          maxLength: 100
        output:
          type: string
          description: The quantity that the instrument measures.
          maxLength: 200
        range:
          type: string
          maxLength: 200
        accuracy:
          type: string
          maxLength: 200
        model:
          type: string
          title: Manufacturer and model
          maxLength: 200
        serial_number:
          type: string
          maxLength: 100
        needs_calibration:
          type: boolean
        retired:
          type: boolean
          description: Retired equipment stays on past tests but cannot be selected
            for new ones.
        version:
          type: integer
      additionalProperties: false
      required:
      - version
    PatchedLabRequest:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          maxLength: 200
        code:
          type: string
          title: Organization code
          description: The short name in report numbers, such as LAB.
          maxLength: 20
        address:
          type: string
          maxLength: 500
        analysis_settings:
          type: object
          additionalProperties:
            anyOf:
            - type: integer
            - type: number
          description: The settings that differ from the defaults.
        logo:
          type: string
          format: binary
          writeOnly: true
          description: JPEG or PNG.
        version:
          type: integer
      additionalProperties: false
      required:
      - version
    PatchedMembershipRequest:
      type: object
      properties:
        program:
          type: integer
        user:
          type: integer
          title: Person
        role:
          enum:
          - sponsor
          - viewer
          - engineer
          - manager
          type: string
          description: |-
            * `sponsor` - Sponsor
            * `viewer` - Viewer
            * `engineer` - Engineer
            * `manager` - Program manager
          x-spec-enum-id: 7518a3f5e2b58b1e
        version:
          type: integer
      additionalProperties: false
      required:
      - version
    PatchedPassageRequest:
      type: object
      properties:
        program:
          type: integer
        procedure:
          enum:
          - fcw
          - cib
          - dbs
          - fmvss127
          - paeb
          type: string
          description: |-
            * `fcw` - fcw
            * `cib` - cib
            * `dbs` - dbs
            * `fmvss127` - fmvss127
            * `paeb` - paeb
          x-spec-enum-id: 93c8857e71dc7c1b
        section:
          enum:
          - introduction
          - procedures
          - definitions
          - scenarios
          - baseline
          - controller_timing
          - alert_detection
          - validity
          - periods
          - static
          - trials
          - transmission
          - pov
          - characterization
          - instrumentation
          type: string
          description: |-
            * `introduction` - introduction
            * `procedures` - procedures
            * `definitions` - definitions
            * `scenarios` - scenarios
            * `baseline` - baseline
            * `controller_timing` - controller_timing
            * `alert_detection` - alert_detection
            * `validity` - validity
            * `periods` - periods
            * `static` - static
            * `trials` - trials
            * `transmission` - transmission
            * `pov` - pov
            * `characterization` - characterization
            * `instrumentation` - instrumentation
          x-spec-enum-id: da9ca627b3ce782a
        report:
          type:
          - integer
          - 'null'
        text:
          type: string
          description: Leave this blank to keep Headway's text.
          maxLength: 10000
        added:
          type: string
          title: Added paragraphs
          description: These are printed at the end of the section.
          maxLength: 10000
        version:
          type: integer
      additionalProperties: false
      required:
      - version
    PatchedPhotographRequest:
      type: object
      properties:
        vehicle:
          type: integer
        file:
          type: string
          format: binary
          writeOnly: true
          description: Can be set only when the record is created.
        caption:
          type: string
          minLength: 1
          maxLength: 300
        procedure:
          enum:
          - fcw
          - cib
          - dbs
          - fmvss127
          - paeb
          - ''
          type: string
          x-spec-enum-id: 93c8857e71dc7c1b
          description: |-
            Leave this blank to include it in all reports.

            * `fcw` - fcw
            * `cib` - cib
            * `dbs` - dbs
            * `fmvss127` - fmvss127
            * `paeb` - paeb
        position:
          type: integer
          maximum: 1000000
          minimum: 0
        version:
          type: integer
        subject:
          enum:
          - sv_front
          - sv_rear
          - window_sticker
          - certification_label
          - tire_placard
          - pov
          - pov_frame
          - pov_track
          - plate
          - mannequin
          - instruments
          - alert_sensors
          - computer
          - brake_actuators
          - menus
          - visual_alert
          - ''
          type: string
          description: |-
            * `sv_front` - sv_front
            * `sv_rear` - sv_rear
            * `window_sticker` - window_sticker
            * `certification_label` - certification_label
            * `tire_placard` - tire_placard
            * `pov` - pov
            * `pov_frame` - pov_frame
            * `pov_track` - pov_track
            * `plate` - plate
            * `mannequin` - mannequin
            * `instruments` - instruments
            * `alert_sensors` - alert_sensors
            * `computer` - computer
            * `brake_actuators` - brake_actuators
            * `menus` - menus
            * `visual_alert` - visual_alert
          x-spec-enum-id: 149301f25876e8f3
      additionalProperties: false
      required:
      - version
    PatchedProfileRequest:
      type: object
      properties:
        first_name:
          type: string
          maxLength: 150
        last_name:
          type: string
          maxLength: 150
        title:
          type: string
          title: Job title
          description: Printed under your name in reports.
          maxLength: 100
        units:
          enum:
          - us
          - si
          type: string
          description: |-
            * `us` - US (mph, ft, lbf)
            * `si` - SI (km/h, m, N)
          x-spec-enum-id: 6c80f69a5eae0484
        version:
          type: integer
      additionalProperties: false
      required:
      - version
    PatchedProgramRequest:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          maxLength: 200
        contract_number:
          type: string
          maxLength: 100
        sponsor:
          type: string
          maxLength: 200
        sponsor_address:
          type: string
          maxLength: 500
        sponsor_code:
          type: string
          maxLength: 50
        report_prefix:
          type: string
          description: The first word of each report number, such as NCAP. Headway
            adds the lab's code, the procedure, the year and a serial number.
          maxLength: 20
        disclaimer:
          type: string
          minLength: 1
          description: Printed above the signatures.
          maxLength: 3000
        allows_self_approval:
          type: boolean
          title: A manager may approve a report that they submitted
          description: The report states when the same person submitted and approved
            it.
        report_days:
          type:
          - integer
          - 'null'
          maximum: 365
          minimum: 0
          title: Days allowed for a report
          description: A report is due this many calendar days after its last test
            day, unless the test has its own date.
        fcw_title:
          type: string
          title: FCW report title
          maxLength: 120
        fcw_citation:
          type: string
          title: FCW procedure cited
          maxLength: 400
        fcw_docket:
          type: string
          title: FCW docket number
          description: Printed after the procedure cited.
          maxLength: 60
        cib_title:
          type: string
          title: CIB report title
          maxLength: 120
        cib_citation:
          type: string
          title: CIB procedure cited
          maxLength: 400
        dbs_title:
          type: string
          title: DBS report title
          maxLength: 120
        dbs_citation:
          type: string
          title: DBS procedure cited
          maxLength: 400
        fmvss127_title:
          type: string
          title: FMVSS 127 report title
          maxLength: 120
        fmvss127_citation:
          type: string
          title: FMVSS 127 procedure cited
          maxLength: 400
        paeb_title:
          type: string
          title: PAEB report title
          maxLength: 120
        paeb_citation:
          type: string
          title: PAEB procedure cited
          maxLength: 400
        version:
          type: integer
      additionalProperties: false
      required:
      - version
    PatchedReportRequest:
      type: object
      properties:
        test:
          type: integer
        revision:
          type: integer
        reason:
          type: string
          title: Reason for the revision
          maxLength: 1000
        authors:
          type: string
          maxLength: 300
        abstract:
          type: string
          description: Leave this blank to have Headway draft it from the verdicts.
          maxLength: 2500
        key_words:
          type: string
          maxLength: 300
        supplementary_notes:
          type: string
          maxLength: 1000
        mask_vin:
          type: boolean
          title: Mask the VIN's last four characters
        lab_report_number:
          type: string
          title: Performing organization report no.
          description: The lab's own number, for box 8. Leave this blank to repeat
            the report number.
          maxLength: 60
        accession_number:
          type: string
          title: Government accession no.
          maxLength: 60
        catalog_number:
          type: string
          title: Recipient's catalog no.
          maxLength: 60
        work_unit_number:
          type: string
          title: Work unit no.
          maxLength: 60
        distribution_statement:
          type: string
          maxLength: 600
        security_class:
          type: string
          minLength: 1
          maxLength: 60
        price:
          type: string
          maxLength: 30
        plot_examples:
          enum:
          - simulated
          - own
          - none
          type: string
          x-spec-enum-id: 9acf9de0ccfd27bb
          title: Example plots
          description: |-
            The key to the plots can be followed by a passing, a failing and an invalid run.

            * `simulated` - Simulated runs
            * `own` - Runs of this test
            * `none` - No examples
        version:
          type: integer
      additionalProperties: false
      required:
      - version
    PatchedRunRequest:
      type: object
      properties:
        test:
          type: integer
        day:
          type: integer
        number:
          type: integer
          maximum: 2000000000
          minimum: 0
        driven_as:
          type: string
          maxLength: 120
        brake_mode:
          enum:
          - displacement
          - hybrid
          - force
          - ''
          type: string
          description: |-
            * `displacement` - Displacement
            * `hybrid` - Hybrid
            * `force` - Force
          x-spec-enum-id: db795ed5c3cddb60
          title: Brake controller mode
        brake_stroke_m:
          type:
          - number
          - 'null'
          format: double
          maximum: 0.3
          minimum: 0.002
          title: Commanded stroke
        brake_force_n:
          type:
          - number
          - 'null'
          format: double
          maximum: 1500
          minimum: 1
          title: Commanded force
          description: Not used in displacement mode.
        brake_temperature_c:
          type:
          - number
          - 'null'
          format: double
          maximum: 800
          minimum: -50
          title: Brake pad temperature
          description: Enter this only if the logger did not record it.
        notes:
          type: string
          description: Printed in the run log.
        reason:
          type: string
          writeOnly: true
          minLength: 1
          description: Required to change the run number or override a run sheet error.
          maxLength: 1000
        version:
          type: integer
      additionalProperties: false
      required:
      - version
    PatchedSystemRequest:
      type: object
      properties:
        vehicle:
          type: integer
        name:
          type: string
          minLength: 1
          title: Name of the option or package
          maxLength: 200
        sensors:
          type: string
          title: Sensor types and locations
          maxLength: 5000
        software_version:
          type: string
          description: If known.
          maxLength: 100
        warns_by_light:
          type: boolean
          title: Visual alert
        warns_by_sound:
          type: boolean
          title: Auditory alert
        warns_by_vibration:
          type: boolean
          title: Haptic alert
        warns_otherwise:
          type: boolean
          title: Other alert
        warning:
          type: string
          title: Description of the warning
          maxLength: 5000
        can_switch_off:
          type:
          - boolean
          - 'null'
          title: Can the system be turned off?
        switching_off:
          type: string
          title: How the system is turned off
          maxLength: 5000
        timing_adjustable:
          type:
          - boolean
          - 'null'
          title: Can the alert timing be adjusted?
        timing:
          type: string
          title: How the alert timing is adjusted
          maxLength: 5000
        weakened_by_modes:
          type:
          - boolean
          - 'null'
          title: Do other modes or conditions reduce its effectiveness?
        modes:
          type: string
          title: Modes or conditions that reduce its effectiveness
          maxLength: 5000
        lowest_speed_mps:
          type:
          - number
          - 'null'
          format: double
          maximum: 100
          minimum: 0
          title: Minimum operating speed
        highest_speed_mps:
          type:
          - number
          - 'null'
          format: double
          maximum: 100
          minimum: 0
          title: Maximum operating speed
          description: Leave this blank if there is no maximum.
        needs_initialization:
          type:
          - boolean
          - 'null'
          title: Does the system require initialization?
        initialization:
          type: string
          title: Initialization procedure
          maxLength: 5000
        shuts_off:
          type:
          - boolean
          - 'null'
          title: Does the system shut off after repeated activations?
        shutting_off:
          type: string
          title: When the system shuts off
          maxLength: 5000
        notes:
          type: string
          maxLength: 5000
        version:
          type: integer
      additionalProperties: false
      required:
      - version
    PatchedTargetPhotographRequest:
      type: object
      properties:
        target:
          type: integer
        file:
          type: string
          format: binary
          writeOnly: true
          description: Can be set only when the record is created.
        caption:
          type: string
          minLength: 1
          maxLength: 300
        procedure:
          enum:
          - fcw
          - cib
          - dbs
          - fmvss127
          - paeb
          - ''
          type: string
          x-spec-enum-id: 93c8857e71dc7c1b
          description: |-
            Leave this blank to include it in all reports.

            * `fcw` - fcw
            * `cib` - cib
            * `dbs` - dbs
            * `fmvss127` - fmvss127
            * `paeb` - paeb
        position:
          type: integer
          maximum: 1000000
          minimum: 0
        version:
          type: integer
        subject:
          enum:
          - pov
          - pov_frame
          - pov_track
          - plate
          - mannequin
          - ''
          type: string
          description: |-
            * `pov` - pov
            * `pov_frame` - pov_frame
            * `pov_track` - pov_track
            * `plate` - plate
            * `mannequin` - mannequin
          x-spec-enum-id: c6ab6c5f55398448
      additionalProperties: false
      required:
      - version
    PatchedTargetRequest:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          maxLength: 200
        description:
          type: string
          maxLength: 5000
        brake_actuator:
          type: string
          description: Describe how the target's brakes are applied.
          maxLength: 5000
        pov_rear_m:
          type:
          - number
          - 'null'
          format: double
          maximum: 25.0
          minimum: 0.0
          title: GNSS antenna to rear
          description: Needed only if range is computed from GNSS positions. A change
            applies to every test that is not approved.
        pov_left_m:
          type:
          - number
          - 'null'
          format: double
          maximum: 1.5
          minimum: -1.5
          title: GNSS antenna left of centerline
          description: Negative to the right. Blank means on the centerline.
        retired:
          type: boolean
          description: Retired equipment stays on past tests but cannot be selected
            for new ones.
        version:
          type: integer
      additionalProperties: false
      required:
      - version
    PatchedTestRequest:
      type: object
      properties:
        vehicle:
          type: integer
        procedure:
          enum:
          - fcw
          - cib
          - dbs
          - fmvss127
          - paeb
          type: string
          description: |-
            * `fcw` - FCW: Forward Collision Warning
            * `cib` - CIB: Crash Imminent Braking
            * `dbs` - DBS: Dynamic Brake Support
            * `fmvss127` - FMVSS 127: Automatic Emergency Braking
            * `paeb` - PAEB: Pedestrian Automatic Emergency Braking
          x-spec-enum-id: 4d3ece679ce76e7d
        report_number:
          type: string
          maxLength: 60
        planned_start:
          type:
          - string
          - 'null'
          format: date
        report_due:
          type:
          - string
          - 'null'
          format: date
        assignee:
          type:
          - integer
          - 'null'
        copy_from:
          type: integer
          writeOnly: true
          description: 'For a new test: an earlier one to take the instruments, target
            and settings from.'
        system:
          type:
          - integer
          - 'null'
        system_setting:
          type: string
          title: Setting tested
          description: For example, Far or Default.
          maxLength: 200
        target:
          type:
          - integer
          - 'null'
        instruments:
          type: array
          items:
            type: integer
            maximum: 9223372036854775807
            minimum: 0
            format: int64
        notes:
          type: string
          description: Printed on the results summary.
          maxLength: 5000
        credit:
          type: string
          description: If another lab published these results, state who published
            them, where and when.
          maxLength: 1000
        plan:
          type: array
          items:
            type: string
          description: Keys of series, for a procedure with `families`.
        sound_hz:
          type:
          - number
          - 'null'
          format: double
          maximum: 10000
          minimum: 250
          title: Auditory alert frequency
          description: Leave this blank to have Headway identify it from the runs.
        haptic_hz:
          type:
          - number
          - 'null'
          format: double
          maximum: 500
          minimum: 20
          title: Haptic alert frequency
          description: Leave this blank to have Headway identify it from the runs.
        analysis_settings:
          type: object
          additionalProperties:
            anyOf:
            - type: integer
            - type: number
          description: The settings that differ from the defaults.
        brake_mode:
          enum:
          - displacement
          - hybrid
          - force
          - ''
          type: string
          description: |-
            * `displacement` - Displacement
            * `hybrid` - Hybrid
            * `force` - Force
          x-spec-enum-id: db795ed5c3cddb60
          title: Brake controller mode
        brake_stroke_m:
          type:
          - number
          - 'null'
          format: double
          maximum: 0.3
          minimum: 0.002
          title: Commanded stroke
        brake_force_n:
          type:
          - number
          - 'null'
          format: double
          maximum: 1500
          minimum: 1
          title: Commanded force
          description: Not used in displacement mode.
        command_accepted_by:
          type:
          - integer
          - 'null'
        version:
          type: integer
      additionalProperties: false
      required:
      - version
    PatchedVehicleRequest:
      type: object
      properties:
        program:
          type: integer
        year:
          type: integer
          maximum: 2100
          minimum: 1950
          title: Model year
        make:
          type: string
          minLength: 1
          maxLength: 100
        model:
          type: string
          minLength: 1
          maxLength: 100
        trim:
          type: string
          maxLength: 100
        vin:
          type: string
          description: You may mask the last characters with x.
          maxLength: 30
        body_style:
          type: string
          maxLength: 100
        color:
          type: string
          maxLength: 100
        received_on:
          type:
          - string
          - 'null'
          format: date
          title: Date received
        odometer_m:
          type:
          - number
          - 'null'
          format: double
          maximum: 2000000000.0
          minimum: 0
          title: Odometer
        manufacturer:
          type: string
          maxLength: 100
        manufactured_in:
          type: string
          title: Month of manufacture
          description: Send it as 2026-10, or as on the label, 10/26. It is stored
            and returned as 2026-10.
          maxLength: 30
        vehicle_type:
          type: string
          maxLength: 100
        front_tire_size:
          type: string
          title: Tire size, front
          maxLength: 100
        rear_tire_size:
          type: string
          title: Tire size, rear
          maxLength: 100
        front_pressure_pa:
          type:
          - number
          - 'null'
          format: double
          maximum: 900000
          minimum: 100000
          title: Cold pressure, front
        rear_pressure_pa:
          type:
          - number
          - 'null'
          format: double
          maximum: 900000
          minimum: 100000
          title: Cold pressure, rear
        tire_model:
          type: string
          title: Manufacturer and model
          maxLength: 100
        front_designation:
          type: string
          title: Designation, front
          maxLength: 100
        rear_designation:
          type: string
          title: Designation, rear
          maxLength: 100
        front_dot_prefix:
          type: string
          title: DOT prefix, front
          maxLength: 100
        rear_dot_prefix:
          type: string
          title: DOT prefix, rear
          maxLength: 100
        width_m:
          type:
          - number
          - 'null'
          format: double
          maximum: 3.0
          minimum: 1.0
          title: Overall width
          description: Without the mirrors. Needed for runs toward a pedestrian mannequin.
        length_m:
          type:
          - number
          - 'null'
          format: double
          maximum: 10.0
          minimum: 2.0
          title: Overall length
          description: Used to find the end of a pass-through run.
        sv_front_m:
          type:
          - number
          - 'null'
          format: double
          maximum: 25.0
          minimum: 0.0
          title: Antenna to front
          description: Needed only if range is computed from GNSS positions. Measure
            from the point that the unit reports.
        sv_left_m:
          type:
          - number
          - 'null'
          format: double
          maximum: 1.5
          minimum: -1.5
          title: Antenna left of centerline
          description: Negative to the right. Blank means on the centerline.
        version:
          type: integer
      additionalProperties: false
      required:
      - version
    PatchedVideoRequest:
      type: object
      properties:
        offset_s:
          type: number
          format: double
          maximum: 86400
          minimum: -86400
          title: Offset (s)
          description: The time in the run at which the video starts. It is negative
            if the camera started first.
        version:
          type: integer
      additionalProperties: false
      required:
      - version
    PatchedWebhookRequest:
      type: object
      properties:
        program:
          type: integer
        url:
          type: string
          minLength: 1
          title: Address
          maxLength: 500
        events:
          type: array
          items:
            enum:
            - run.analysed
            - test.decided
            - report.approved
            - test.assigned
            - test.rescheduled
            - report.due_soon
            - report.overdue
            - comment.added
            - report.delivered
            - report.accepted
            - report.revision_requested
            type: string
            description: |-
              * `run.analysed` - run.analysed
              * `test.decided` - test.decided
              * `report.approved` - report.approved
              * `test.assigned` - test.assigned
              * `test.rescheduled` - test.rescheduled
              * `report.due_soon` - report.due_soon
              * `report.overdue` - report.overdue
              * `comment.added` - comment.added
              * `report.delivered` - report.delivered
              * `report.accepted` - report.accepted
              * `report.revision_requested` - report.revision_requested
            x-spec-enum-id: 0833408944781892
          minItems: 1
        active:
          type: boolean
        version:
          type: integer
      additionalProperties: false
      required:
      - version
    Photograph:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        vehicle:
          type: integer
        file_name:
          type: string
          readOnly: true
        sha256:
          type: string
          readOnly: true
        caption:
          type: string
          maxLength: 300
        procedure:
          enum:
          - fcw
          - cib
          - dbs
          - fmvss127
          - paeb
          - ''
          type: string
          x-spec-enum-id: 93c8857e71dc7c1b
          description: |-
            Leave this blank to include it in all reports.

            * `fcw` - fcw
            * `cib` - cib
            * `dbs` - dbs
            * `fmvss127` - fmvss127
            * `paeb` - paeb
        position:
          type: integer
          maximum: 1000000
          minimum: 0
        version:
          type: integer
        created_at:
          type: string
          format: date-time
          readOnly: true
        updated_at:
          type: string
          format: date-time
          readOnly: true
        subject:
          enum:
          - sv_front
          - sv_rear
          - window_sticker
          - certification_label
          - tire_placard
          - pov
          - pov_frame
          - pov_track
          - plate
          - mannequin
          - instruments
          - alert_sensors
          - computer
          - brake_actuators
          - menus
          - visual_alert
          - ''
          type: string
          description: |-
            * `sv_front` - sv_front
            * `sv_rear` - sv_rear
            * `window_sticker` - window_sticker
            * `certification_label` - certification_label
            * `tire_placard` - tire_placard
            * `pov` - pov
            * `pov_frame` - pov_frame
            * `pov_track` - pov_track
            * `plate` - plate
            * `mannequin` - mannequin
            * `instruments` - instruments
            * `alert_sensors` - alert_sensors
            * `computer` - computer
            * `brake_actuators` - brake_actuators
            * `menus` - menus
            * `visual_alert` - visual_alert
          x-spec-enum-id: 149301f25876e8f3
      required:
      - id
      - vehicle
      - file_name
      - sha256
      - caption
      - procedure
      - position
      - version
      - created_at
      - updated_at
      - subject
    PhotographRequest:
      type: object
      properties:
        vehicle:
          type: integer
        file:
          type: string
          format: binary
          writeOnly: true
          description: Can be set only when the record is created.
        caption:
          type: string
          minLength: 1
          maxLength: 300
        procedure:
          enum:
          - fcw
          - cib
          - dbs
          - fmvss127
          - paeb
          - ''
          type: string
          x-spec-enum-id: 93c8857e71dc7c1b
          description: |-
            Leave this blank to include it in all reports.

            * `fcw` - fcw
            * `cib` - cib
            * `dbs` - dbs
            * `fmvss127` - fmvss127
            * `paeb` - paeb
        position:
          type: integer
          maximum: 1000000
          minimum: 0
        version:
          type: integer
        subject:
          enum:
          - sv_front
          - sv_rear
          - window_sticker
          - certification_label
          - tire_placard
          - pov
          - pov_frame
          - pov_track
          - plate
          - mannequin
          - instruments
          - alert_sensors
          - computer
          - brake_actuators
          - menus
          - visual_alert
          - ''
          type: string
          description: |-
            * `sv_front` - sv_front
            * `sv_rear` - sv_rear
            * `window_sticker` - window_sticker
            * `certification_label` - certification_label
            * `tire_placard` - tire_placard
            * `pov` - pov
            * `pov_frame` - pov_frame
            * `pov_track` - pov_track
            * `plate` - plate
            * `mannequin` - mannequin
            * `instruments` - instruments
            * `alert_sensors` - alert_sensors
            * `computer` - computer
            * `brake_actuators` - brake_actuators
            * `menus` - menus
            * `visual_alert` - visual_alert
          x-spec-enum-id: 149301f25876e8f3
      required:
      - file
      - vehicle
      additionalProperties: false
    Point:
      title: Point
      description: A place on WGS 84, in degrees north and east.
      type: object
      properties:
        latitude_deg:
          type: number
        longitude_deg:
          type: number
      required:
      - latitude_deg
      - longitude_deg
    Positioning:
      title: Positioning
      description: How a run's `channels` were computed from positions. The lengths
        and points are in its setup's geometry.
      type: object
      properties:
        channels:
          type: array
          items:
            type: string
        reference:
          $ref: '#/components/schemas/Reference'
        heading_deg:
          type: number
        heading_from:
          $ref: '#/components/schemas/HeadingFrom'
      required:
      - channels
      - reference
      - heading_deg
      - heading_from
    ProcedureRules:
      title: ProcedureRules
      type: object
      properties:
        id:
          type: string
        title:
          type: string
        basis:
          type: string
        series_rule:
          type: string
        wind_limit_mps:
          type: number
        confirmations:
          type: object
          additionalProperties:
            type: string
        photographs:
          type: array
          items:
            type: string
        scenarios:
          type: array
          items:
            $ref: '#/components/schemas/ScenarioRules'
        families:
          type: array
          items:
            $ref: '#/components/schemas/FamilyRules'
      required:
      - id
      - title
      - basis
      - series_rule
      - wind_limit_mps
      - confirmations
      - photographs
      - scenarios
      - families
    Program:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        name:
          type: string
          maxLength: 200
        contract_number:
          type: string
          maxLength: 100
        sponsor:
          type: string
          maxLength: 200
        sponsor_address:
          type: string
          maxLength: 500
        sponsor_code:
          type: string
          maxLength: 50
        report_prefix:
          type: string
          description: The first word of each report number, such as NCAP. Headway
            adds the lab's code, the procedure, the year and a serial number.
          maxLength: 20
        disclaimer:
          type: string
          description: Printed above the signatures.
          maxLength: 3000
        allows_self_approval:
          type: boolean
          title: A manager may approve a report that they submitted
          description: The report states when the same person submitted and approved
            it.
        report_days:
          type:
          - integer
          - 'null'
          maximum: 365
          minimum: 0
          title: Days allowed for a report
          description: A report is due this many calendar days after its last test
            day, unless the test has its own date.
        fcw_title:
          type: string
          title: FCW report title
          maxLength: 120
        fcw_citation:
          type: string
          title: FCW procedure cited
          maxLength: 400
        fcw_docket:
          type: string
          title: FCW docket number
          description: Printed after the procedure cited.
          maxLength: 60
        cib_title:
          type: string
          title: CIB report title
          maxLength: 120
        cib_citation:
          type: string
          title: CIB procedure cited
          maxLength: 400
        dbs_title:
          type: string
          title: DBS report title
          maxLength: 120
        dbs_citation:
          type: string
          title: DBS procedure cited
          maxLength: 400
        fmvss127_title:
          type: string
          title: FMVSS 127 report title
          maxLength: 120
        fmvss127_citation:
          type: string
          title: FMVSS 127 procedure cited
          maxLength: 400
        paeb_title:
          type: string
          title: PAEB report title
          maxLength: 120
        paeb_citation:
          type: string
          title: PAEB procedure cited
          maxLength: 400
        version:
          type: integer
        created_at:
          type: string
          format: date-time
          readOnly: true
        updated_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - id
      - name
      - contract_number
      - sponsor
      - sponsor_address
      - sponsor_code
      - report_prefix
      - disclaimer
      - allows_self_approval
      - report_days
      - fcw_title
      - fcw_citation
      - fcw_docket
      - cib_title
      - cib_citation
      - dbs_title
      - dbs_citation
      - fmvss127_title
      - fmvss127_citation
      - paeb_title
      - paeb_citation
      - version
      - created_at
      - updated_at
    ProgramRequest:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          maxLength: 200
        contract_number:
          type: string
          maxLength: 100
        sponsor:
          type: string
          maxLength: 200
        sponsor_address:
          type: string
          maxLength: 500
        sponsor_code:
          type: string
          maxLength: 50
        report_prefix:
          type: string
          description: The first word of each report number, such as NCAP. Headway
            adds the lab's code, the procedure, the year and a serial number.
          maxLength: 20
        disclaimer:
          type: string
          minLength: 1
          description: Printed above the signatures.
          maxLength: 3000
        allows_self_approval:
          type: boolean
          title: A manager may approve a report that they submitted
          description: The report states when the same person submitted and approved
            it.
        report_days:
          type:
          - integer
          - 'null'
          maximum: 365
          minimum: 0
          title: Days allowed for a report
          description: A report is due this many calendar days after its last test
            day, unless the test has its own date.
        fcw_title:
          type: string
          title: FCW report title
          maxLength: 120
        fcw_citation:
          type: string
          title: FCW procedure cited
          maxLength: 400
        fcw_docket:
          type: string
          title: FCW docket number
          description: Printed after the procedure cited.
          maxLength: 60
        cib_title:
          type: string
          title: CIB report title
          maxLength: 120
        cib_citation:
          type: string
          title: CIB procedure cited
          maxLength: 400
        dbs_title:
          type: string
          title: DBS report title
          maxLength: 120
        dbs_citation:
          type: string
          title: DBS procedure cited
          maxLength: 400
        fmvss127_title:
          type: string
          title: FMVSS 127 report title
          maxLength: 120
        fmvss127_citation:
          type: string
          title: FMVSS 127 procedure cited
          maxLength: 400
        paeb_title:
          type: string
          title: PAEB report title
          maxLength: 120
        paeb_citation:
          type: string
          title: PAEB procedure cited
          maxLength: 400
        version:
          type: integer
      required:
      - name
      additionalProperties: false
    Progress:
      title: Progress
      description: '`steps` are by the series'' key, and `recurring` has the runs
        of each fault that keeps making runs invalid.'
      type: object
      properties:
        steps:
          type: object
          additionalProperties:
            type: array
            items:
              type: string
        recurring:
          type: object
          additionalProperties:
            type: array
            items:
              type: integer
        next_command:
          anyOf:
          - $ref: '#/components/schemas/BrakeCommand'
          - type: 'null'
        command_confirmed:
          type: boolean
        next_run:
          anyOf:
          - $ref: '#/components/schemas/NextRun'
          - type: 'null'
          default: null
      required:
      - steps
      - recurring
      - next_command
      - command_confirmed
    QueueStatus:
      title: QueueStatus
      type: object
      properties:
        name:
          type: string
        workers:
          type: array
          items:
            type: string
        running:
          type: integer
        queued:
          type: integer
        queued_since:
          anyOf:
          - type: string
          - type: 'null'
      required:
      - name
      - workers
      - running
      - queued
      - queued_since
    Queues:
      title: Queues
      type: object
      properties:
        broker_answers:
          type: boolean
        queues:
          type: array
          items:
            $ref: '#/components/schemas/QueueStatus'
      required:
      - broker_answers
      - queues
    Reanalysis:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        test:
          type: integer
        cause:
          type: string
          maxLength: 200
        started_by:
          type: integer
        before:
          type: object
          additionalProperties:
            type: object
            additionalProperties:
              type: string
        after:
          type:
          - object
          - 'null'
          additionalProperties:
            type: object
            additionalProperties:
              type: string
        created_at:
          type: string
          format: date-time
          readOnly: true
        updated_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - id
      - test
      - cause
      - started_by
      - before
      - after
      - created_at
      - updated_at
    ReasonRequest:
      type: object
      properties:
        reason:
          type: string
          minLength: 1
          maxLength: 1000
      required:
      - reason
      additionalProperties: false
    Recording:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        run:
          type: integer
        upload:
          type: integer
        name:
          type: string
        kind:
          type: string
          maxLength: 20
        sha256:
          type: string
        size:
          type: integer
        signature:
          type: string
          maxLength: 64
        map:
          type:
          - integer
          - 'null'
        own_map:
          oneOf:
          - $ref: '#/components/schemas/ChannelMap'
          - type: 'null'
          description: A channel map for this file only. It takes precedence over
            `map`.
        replaced_at:
          type:
          - string
          - 'null'
          format: date-time
        holds_run:
          type: boolean
          description: True if the file cannot be read and its hold has not been released.
        released_because:
          type:
          - string
          - 'null'
          readOnly: true
        created_at:
          type: string
          format: date-time
          readOnly: true
        updated_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - id
      - run
      - upload
      - name
      - kind
      - sha256
      - size
      - signature
      - map
      - own_map
      - replaced_at
      - holds_run
      - released_because
      - created_at
      - updated_at
    Reference:
      title: Reference
      description: What range was measured to.
      enum:
      - ped_antenna
      - plate_point
      - pov_antenna
      - target_point
    ReleaseRequest:
      type: object
      properties:
        reason:
          type: string
          minLength: 1
          maxLength: 1000
        whole_test:
          type: boolean
          description: Also release the test's other held files of this type.
      required:
      - reason
      additionalProperties: false
    Report:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        test:
          type: integer
        revision:
          type: integer
        reason:
          type: string
          title: Reason for the revision
          maxLength: 1000
        state:
          enum:
          - draft
          - submitted
          - returned
          - approved
          - superseded
          type: string
          description: |-
            * `draft` - Draft
            * `submitted` - Submitted
            * `returned` - Returned
            * `approved` - Approved
            * `superseded` - Superseded
          x-spec-enum-id: 2cbe0844039136a3
          readOnly: true
        rendered:
          type: boolean
          readOnly: true
          description: Whether the PDF shows the last snapshot and signatures.
        snapshot_sha256:
          type:
          - string
          - 'null'
          readOnly: true
        pdf_sha256:
          type:
          - string
          - 'null'
          readOnly: true
        bundle_sha256:
          type:
          - string
          - 'null'
          readOnly: true
        certificate:
          type:
          - integer
          - 'null'
          readOnly: true
        submitted_by:
          type:
          - integer
          - 'null'
          readOnly: true
        submitted_at:
          type:
          - string
          - 'null'
          format: date-time
          readOnly: true
        approved_by:
          type:
          - integer
          - 'null'
          readOnly: true
        approved_at:
          type:
          - string
          - 'null'
          format: date-time
          readOnly: true
        comments:
          type: string
          readOnly: true
        authors:
          type: string
          maxLength: 300
        abstract:
          type: string
          description: Leave this blank to have Headway draft it from the verdicts.
          maxLength: 2500
        key_words:
          type: string
          maxLength: 300
        supplementary_notes:
          type: string
          maxLength: 1000
        mask_vin:
          type: boolean
          title: Mask the VIN's last four characters
        lab_report_number:
          type: string
          title: Performing organization report no.
          description: The lab's own number, for box 8. Leave this blank to repeat
            the report number.
          maxLength: 60
        accession_number:
          type: string
          title: Government accession no.
          maxLength: 60
        catalog_number:
          type: string
          title: Recipient's catalog no.
          maxLength: 60
        work_unit_number:
          type: string
          title: Work unit no.
          maxLength: 60
        distribution_statement:
          type: string
          maxLength: 600
        security_class:
          type: string
          maxLength: 60
        price:
          type: string
          maxLength: 30
        plot_examples:
          enum:
          - simulated
          - own
          - none
          type: string
          x-spec-enum-id: 9acf9de0ccfd27bb
          title: Example plots
          description: |-
            The key to the plots can be followed by a passing, a failing and an invalid run.

            * `simulated` - Simulated runs
            * `own` - Runs of this test
            * `none` - No examples
        version:
          type: integer
        created_at:
          type: string
          format: date-time
          readOnly: true
        updated_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - id
      - test
      - revision
      - reason
      - state
      - rendered
      - snapshot_sha256
      - pdf_sha256
      - bundle_sha256
      - certificate
      - submitted_by
      - submitted_at
      - approved_by
      - approved_at
      - comments
      - authors
      - abstract
      - key_words
      - supplementary_notes
      - mask_vin
      - lab_report_number
      - accession_number
      - catalog_number
      - work_unit_number
      - distribution_statement
      - security_class
      - price
      - plot_examples
      - version
      - created_at
      - updated_at
    RequirementSummary:
      title: RequirementSummary
      description: |-
        What one test found of one requirement. `test` is null for the checklist, and where there is no test.

        A result that is not `approved` is provisional.
      type: object
      properties:
        title:
          type: string
        paragraph:
          type: string
        outcome:
          $ref: '#/components/schemas/Conformity'
        detail:
          type: string
        test:
          anyOf:
          - type: integer
          - type: 'null'
          default: null
        procedure:
          anyOf:
          - type: string
          - type: 'null'
          default: null
        approved:
          type: boolean
          default: false
        simulated:
          type: boolean
          default: false
        marginal:
          type: boolean
          default: false
      required:
      - title
      - paragraph
      - outcome
      - detail
    RescheduleRequest:
      type: object
      properties:
        tests:
          type: array
          items:
            type: integer
            maximum: 9223372036854775807
            minimum: 0
            format: int64
        planned_start:
          type:
          - string
          - 'null'
          format: date
        report_due:
          type:
          - string
          - 'null'
          format: date
        assignee:
          type:
          - integer
          - 'null'
        shift_days:
          type: integer
          maximum: 3650
          minimum: -3650
          description: Moves the dates that each test already has.
      required:
      - tests
      additionalProperties: false
    ResolutionRequest:
      type: object
      properties:
        choice:
          enum:
          - renumber
          - replace
          - add
          - discard
          type: string
          description: |-
            * `renumber` - renumber
            * `replace` - replace
            * `add` - add
            * `discard` - discard
          x-spec-enum-id: 0703c2862a3c594a
      required:
      - choice
      additionalProperties: false
    Result:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        run:
          type: integer
        computed:
          oneOf:
          - $ref: '#/components/schemas/RunResult'
          - type: 'null'
        error:
          type:
          - string
          - 'null'
          readOnly: true
        created_at:
          type: string
          format: date-time
          readOnly: true
        updated_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - id
      - run
      - computed
      - error
      - created_at
      - updated_at
    ReturnRequest:
      type: object
      properties:
        comments:
          type: string
          minLength: 1
          maxLength: 3000
      required:
      - comments
      additionalProperties: false
    Ruling:
      title: Ruling
      description: One decision about a run, with its reason. `check` is a check's
        label. An onset of None means no such alert.
      type: object
      properties:
        kind:
          $ref: '#/components/schemas/Kind'
        reason:
          type: string
        check:
          type: string
          default: ''
        scenario:
          type: string
          default: ''
        alert:
          anyOf:
          - $ref: '#/components/schemas/AlertKind'
          - type: 'null'
          default: null
        onset_s:
          anyOf:
          - type: number
          - type: 'null'
          default: null
      required:
      - kind
      - reason
    RulingRequest:
      type: object
      properties:
        reason:
          type: string
          minLength: 1
          maxLength: 1000
        run:
          type: integer
        kind:
          enum:
          - void
          - overrule
          - move
          - onset
          - confirm
          type: string
          description: |-
            * `void` - void
            * `overrule` - overrule
            * `move` - move
            * `onset` - onset
            * `confirm` - confirm
          x-spec-enum-id: 9f68984a5c82d262
        result:
          type: integer
          description: The result that you reviewed. Returns 409 `stale` if the run
            has a newer one.
        check:
          type: string
          minLength: 1
          description: The label of the check to overrule.
        scenario:
          type: string
          minLength: 1
          description: The scenario to move the run to.
        alert:
          enum:
          - sound
          - haptic
          - light
          - flag
          type: string
          x-spec-enum-id: f74580486685b86d
          description: |-
            The alert whose onset is being set.

            * `sound` - sound
            * `haptic` - haptic
            * `light` - light
            * `flag` - flag
        onset_s:
          type:
          - number
          - 'null'
          format: double
          description: Null if there was no such alert.
      required:
      - kind
      - reason
      - run
      additionalProperties: false
    Run:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        test:
          type: integer
        day:
          type: integer
        number:
          type: integer
          maximum: 2000000000
          minimum: 0
        scenario:
          type:
          - string
          - 'null'
          readOnly: true
          description: The scenario that the run is judged as. A decision can change
            it.
        conditions:
          type: object
          additionalProperties:
            anyOf:
            - type: number
            - type: boolean
            - type: string
          readOnly: true
        series:
          type:
          - string
          - 'null'
          readOnly: true
          description: 'The key of its series: its scenario and any conditions.'
        series_id:
          type:
          - integer
          - 'null'
          readOnly: true
        state:
          enum:
          - waiting
          - needs_map
          - needs_scenario
          - error
          - analysed
          - withdrawn
          type: string
          description: |-
            * `waiting` - Waiting
            * `needs_map` - Needs Map
            * `needs_scenario` - Needs Scenario
            * `error` - Error
            * `analysed` - Analyzed
            * `withdrawn` - Withdrawn
          x-spec-enum-id: 1607a147b8b938fe
          readOnly: true
        valid:
          type:
          - boolean
          - 'null'
          readOnly: true
        invalid_reasons:
          type: array
          items:
            type: string
          readOnly: true
        verdict:
          type:
          - string
          - 'null'
          readOnly: true
        metrics:
          type: object
          additionalProperties:
            anyOf:
            - type: number
            - type: boolean
            - type: 'null'
          readOnly: true
        counted:
          type: boolean
          readOnly: true
        error:
          type:
          - string
          - 'null'
          readOnly: true
          description: The reason that the run has no verdict. An analyzed run can
            also have an error.
        simulated:
          type: boolean
          readOnly: true
        result:
          type:
          - integer
          - 'null'
          readOnly: true
        from_log:
          type: boolean
          readOnly: true
        driven_as:
          type: string
          maxLength: 120
        suggestions:
          type: array
          items:
            type: string
          readOnly: true
          description: The scenarios that match the run's data, most likely first.
        scenario_assumed:
          type: boolean
          readOnly: true
        timeline:
          type:
          - integer
          - 'null'
          readOnly: true
        recording_start_s:
          type:
          - number
          - 'null'
          format: double
          readOnly: true
          description: Where it starts in a continuous recording. Its times count
            from there.
        recording_end_s:
          type:
          - number
          - 'null'
          format: double
          readOnly: true
        brake_mode:
          enum:
          - displacement
          - hybrid
          - force
          - ''
          type: string
          description: |-
            * `displacement` - Displacement
            * `hybrid` - Hybrid
            * `force` - Force
          x-spec-enum-id: db795ed5c3cddb60
          title: Brake controller mode
        brake_stroke_m:
          type:
          - number
          - 'null'
          format: double
          maximum: 0.3
          minimum: 0.002
          title: Commanded stroke
        brake_force_n:
          type:
          - number
          - 'null'
          format: double
          maximum: 1500
          minimum: 1
          title: Commanded force
          description: Not used in displacement mode.
        brake_temperature_c:
          type:
          - number
          - 'null'
          format: double
          maximum: 800
          minimum: -50
          title: Brake pad temperature
          description: Enter this only if the logger did not record it.
        notes:
          type: string
          description: Printed in the run log.
        version:
          type: integer
        created_at:
          type: string
          format: date-time
          readOnly: true
        updated_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - id
      - test
      - day
      - number
      - scenario
      - conditions
      - series
      - series_id
      - state
      - valid
      - invalid_reasons
      - verdict
      - metrics
      - counted
      - error
      - simulated
      - result
      - from_log
      - driven_as
      - suggestions
      - scenario_assumed
      - timeline
      - recording_start_s
      - recording_end_s
      - brake_mode
      - brake_stroke_m
      - brake_force_n
      - brake_temperature_c
      - notes
      - version
      - created_at
      - updated_at
    RunResult:
      title: RunResult
      description: |-
        The checks, metrics and flags of one run.

        `missing_alerts` are kinds that the vehicle is stated to give, whose channel was missing or dead.

        With `alert_in_doubt`, the alert that counts may be another signal, or mistimed. Where a report plots each kind of
        alert, `by_alert` has the run as each would have made it by itself.

        `positioning` says how range or lateral offset was computed from positions, if it was. `sound` is set only
        where the procedure has limits on the auditory alert.
      type: object
      properties:
        scenario:
          type: string
        checks:
          type: array
          items:
            $ref: '#/components/schemas/CheckResult'
          default: []
        metrics:
          type: object
          additionalProperties:
            anyOf:
            - type: number
            - type: boolean
            - type: 'null'
          default: {}
        instants:
          type: object
          additionalProperties:
            type: number
          default: {}
        flags:
          type: array
          items:
            $ref: '#/components/schemas/Flag'
          default: []
        missing_alerts:
          type: array
          items:
            $ref: '#/components/schemas/AlertKind'
          default: []
        alert_in_doubt:
          type: boolean
          default: false
        by_alert:
          type: object
          propertyNames:
            $ref: '#/components/schemas/AlertKind'
          additionalProperties:
            $ref: '#/components/schemas/RunResult'
          default: {}
        answers:
          anyOf:
          - $ref: '#/components/schemas/Answers'
          - type: 'null'
          default: null
        simulated:
          type: boolean
          default: false
        setup:
          $ref: '#/components/schemas/Setup'
        analysis_version:
          type: string
          default: '4'
        contact_evidence:
          type: array
          items:
            $ref: '#/components/schemas/Witness'
          default: []
        positioning:
          anyOf:
          - $ref: '#/components/schemas/Positioning'
          - type: 'null'
          default: null
        sound:
          $ref: '#/components/schemas/Sound'
      required:
      - scenario
    RunScore:
      title: RunScore
      type: object
      properties:
        checks:
          type: array
          items:
            $ref: '#/components/schemas/CheckResult'
        conditions:
          type: object
          additionalProperties:
            anyOf:
            - type: number
            - type: boolean
            - type: string
        contact_evidence:
          type: array
          items:
            $ref: '#/components/schemas/Witness'
        counted:
          type: boolean
        disagreements:
          type: array
          items:
            type: string
        error:
          type: string
        flags:
          type: array
          items:
            $ref: '#/components/schemas/Flag'
        held:
          type: boolean
        instants:
          type: object
          additionalProperties:
            type: number
        invalid_reasons:
          type: array
          items:
            type: string
        limit:
          anyOf:
          - $ref: '#/components/schemas/Limit'
          - type: 'null'
        logged:
          $ref: '#/components/schemas/Answers'
        marginal:
          type: boolean
        metrics:
          type: object
          additionalProperties:
            anyOf:
            - type: number
            - type: boolean
            - type: 'null'
        needs_confirmation:
          type: boolean
        notes:
          type: string
        number:
          type: integer
        positioning:
          anyOf:
          - $ref: '#/components/schemas/Positioning'
          - type: 'null'
        recording_start_s:
          type: number
        scenario:
          anyOf:
          - type: string
          - type: 'null'
        series:
          anyOf:
          - type: string
          - type: 'null'
        setup:
          $ref: '#/components/schemas/Setup'
        simulated:
          type: boolean
        sound:
          $ref: '#/components/schemas/SoundFinding'
        summary:
          type: string
        valid:
          anyOf:
          - type: boolean
          - type: 'null'
        verdict:
          anyOf:
          - enum:
            - fail
            - pass
          - type: 'null'
      required:
      - conditions
      - counted
      - disagreements
      - flags
      - held
      - invalid_reasons
      - limit
      - marginal
      - metrics
      - needs_confirmation
      - notes
      - number
      - scenario
      - series
      - summary
      - valid
      - verdict
    SavedMap:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        signature:
          type: string
          maxLength: 64
        revision:
          type: integer
        current:
          type: boolean
        map:
          $ref: '#/components/schemas/ChannelMap'
        saved_by:
          type: integer
        created_at:
          type: string
          format: date-time
          readOnly: true
        updated_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - id
      - signature
      - revision
      - current
      - map
      - saved_by
      - created_at
      - updated_at
    Says:
      title: Says
      description: What one source of evidence shows about contact.
      enum:
      - contact
      - no_contact
      - not_recorded
    ScenarioRules:
      title: ScenarioRules
      description: '`id` is the key of its series.'
      type: object
      properties:
        id:
          type: string
        scenario:
          type: string
        conditions:
          type: object
          additionalProperties:
            anyOf:
            - type: number
            - type: boolean
            - type: string
        title:
          type: string
        role:
          type: string
        sv_speed_mps:
          type: number
        pov_speed_mps:
          anyOf:
          - type: number
          - type: 'null'
        criterion:
          type: string
        needs:
          type: array
          items:
            type: string
        metrics:
          type: array
          items:
            type: string
        checks:
          type: array
          items:
            $ref: '#/components/schemas/CheckRule'
      required:
      - id
      - scenario
      - conditions
      - title
      - role
      - sv_speed_mps
      - pov_speed_mps
      - criterion
      - needs
      - metrics
      - checks
    ScenariosRequest:
      type: object
      properties:
        scenarios:
          type: object
          additionalProperties:
            type: string
          description: The scenario for each run number.
      required:
      - scenarios
      additionalProperties: false
    Score:
      title: Score
      description: As `headway analyze --json` prints it.
      type: object
      properties:
        analysis_version:
          type: string
        not_driven:
          type: array
          items:
            type: string
        open_points:
          type: array
          items:
            type: string
        procedure:
          type: string
        runs:
          type: array
          items:
            $ref: '#/components/schemas/RunScore'
        series:
          type: array
          items:
            $ref: '#/components/schemas/SeriesScore'
        simulated:
          type: boolean
        sound:
          $ref: '#/components/schemas/SoundFinding'
        verdict:
          $ref: '#/components/schemas/Verdict'
      required:
      - analysis_version
      - not_driven
      - open_points
      - procedure
      - runs
      - series
      - simulated
      - verdict
    Series:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        test:
          type: integer
        scenario:
          type: string
          maxLength: 60
        conditions:
          type: object
          additionalProperties:
            anyOf:
            - type: number
            - type: boolean
            - type: string
          readOnly: true
        series:
          type: string
        verdict:
          type:
          - string
          - 'null'
          readOnly: true
        counted:
          type: array
          items:
            type: integer
          description: Run numbers.
        passed:
          type: integer
        failed:
          type: integer
        mean:
          type:
          - number
          - 'null'
          format: double
          description: Computed over the counted runs, for the value that the pass
            criterion applies to.
        created_at:
          type: string
          format: date-time
          readOnly: true
        updated_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - id
      - test
      - scenario
      - conditions
      - series
      - verdict
      - counted
      - passed
      - failed
      - mean
      - created_at
      - updated_at
    SeriesScore:
      title: SeriesScore
      type: object
      properties:
        conditions:
          type: object
          additionalProperties:
            anyOf:
            - type: number
            - type: boolean
            - type: string
        counted:
          type: array
          items:
            type: integer
        failed:
          type: integer
        means:
          type: object
          additionalProperties:
            anyOf:
            - type: number
            - type: boolean
            - type: 'null'
        passed:
          type: integer
        scenario:
          type: string
        series:
          type: string
        verdict:
          anyOf:
          - $ref: '#/components/schemas/Verdict'
          - type: 'null'
      required:
      - conditions
      - counted
      - failed
      - means
      - passed
      - scenario
      - series
      - verdict
    Setup:
      title: Setup
      description: |-
        The lab settings, and the facts about the vehicle and the run, that an analysis uses.

        `warns_by` is how the vehicle is stated to warn. An onset set by hand may be None: there was no such alert.
        `geometry` is needed only where range must be computed from positions. The SV's overall width and length are
        in meters, and None if they were not given.
      type: object
      properties:
        lab:
          $ref: '#/components/schemas/LabSettings'
        frequencies:
          type: object
          propertyNames:
            $ref: '#/components/schemas/AlertKind'
          additionalProperties:
            $ref: '#/components/schemas/Frequency'
          default: {}
        warns_by:
          type: array
          items:
            $ref: '#/components/schemas/AlertKind'
          default: []
        command:
          $ref: '#/components/schemas/BrakeCommand'
        brake_temperature_c:
          anyOf:
          - type: number
          - type: 'null'
          default: null
        onsets_by_hand:
          type: object
          propertyNames:
            $ref: '#/components/schemas/AlertKind'
          additionalProperties:
            anyOf:
            - type: number
            - type: 'null'
          default: {}
        geometry:
          anyOf:
          - $ref: '#/components/schemas/Geometry'
          - type: 'null'
          default: null
        sv_width_m:
          anyOf:
          - type: number
          - type: 'null'
          default: null
        sv_length_m:
          anyOf:
          - type: number
          - type: 'null'
          default: null
      required: []
    Sound:
      title: Sound
      description: |-
        The pitch and rhythm of one run's auditory alert.

        `tones_hz` are the tones that were taken for the alert's. `remarks` are sentences that help to read the values.
        With `doubted`, the detector was unsure of the alert, so this may be another sound.
      type: object
      properties:
        fundamental_hz:
          $ref: '#/components/schemas/Measurement'
        pulses_per_s:
          $ref: '#/components/schemas/Measurement'
        duty_cycle:
          $ref: '#/components/schemas/Measurement'
        tones_hz:
          type: array
          items:
            type: number
          default: []
        remarks:
          type: array
          items:
            type: string
          default: []
        doubted:
          type: boolean
          default: false
      required:
      - fundamental_hz
      - pulses_per_s
      - duty_cycle
    SoundFinding:
      title: SoundFinding
      description: The warning's sound in a run or a test. It meets the limits only
        if every measure was found to.
      type: object
      properties:
        outcome:
          $ref: '#/components/schemas/Conformity'
        marginal:
          type: boolean
        measures:
          type: array
          items:
            $ref: '#/components/schemas/SoundResult'
        remarks:
          type: array
          items:
            type: string
          default: []
        runs_disagree:
          type: boolean
          default: false
      required:
      - outcome
      - marginal
      - measures
    SoundResult:
      title: SoundResult
      description: |-
        One measure against its limit. It is `marginal` if the value is within its uncertainty of the limit.

        A sound that can be read in two ways has an `alternative`, and is judged only if both readings give one outcome.
        `reason` explains that, or why there is no value. For a test, `runs` are those in which it was judged.
      type: object
      properties:
        key:
          type: string
        label:
          type: string
        paragraph:
          type: string
        limit:
          $ref: '#/components/schemas/Limit'
        limit_text:
          type: string
        outcome:
          $ref: '#/components/schemas/Conformity'
          default: not_measured
        marginal:
          type: boolean
          default: false
        value:
          anyOf:
          - type: number
          - type: 'null'
          default: null
        uncertainty:
          anyOf:
          - type: number
          - type: 'null'
          default: null
        alternative:
          anyOf:
          - type: number
          - type: 'null'
          default: null
        value_text:
          type: string
          default: ''
        reason:
          type: string
          default: ''
        runs:
          type: array
          items:
            type: integer
          default: []
      required:
      - key
      - label
      - paragraph
      - limit
      - limit_text
    StandardSummary:
      title: StandardSummary
      description: A vehicle against one standard. It has no overall outcome, because
        the tests cannot establish compliance.
      type: object
      properties:
        standard:
          type: string
        title:
          type: string
        disclaimer:
          type: string
        requirements:
          type: array
          items:
            $ref: '#/components/schemas/RequirementSummary'
        checklist:
          type: array
          items:
            $ref: '#/components/schemas/ChecklistAnswer'
        not_examined:
          type: array
          items:
            type: string
      required:
      - standard
      - title
      - disclaimer
      - requirements
      - checklist
      - not_examined
    StaticCalibration:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        test:
          type: integer
        run:
          type: integer
        number:
          type: integer
        zero_m:
          type:
          - number
          - 'null'
          format: double
        good:
          type: boolean
        closes:
          type:
          - integer
          - 'null'
        opens:
          type:
          - integer
          - 'null'
        created_at:
          type: string
          format: date-time
          readOnly: true
        updated_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - id
      - test
      - run
      - number
      - zero_m
      - good
      - closes
      - opens
      - created_at
      - updated_at
    Status:
      title: Status
      description: The outcome of one validity check.
      enum:
      - fail
      - not_applicable
      - not_recorded
      - overruled
      - pass
    Stretch:
      title: Stretch
      description: A part of a continuous recording, in seconds from the recording's
        first sample.
      type: object
      properties:
        start_s:
          type: number
        end_s:
          type: number
      required:
      - start_s
      - end_s
    System:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        vehicle:
          type: integer
        name:
          type: string
          title: Name of the option or package
          maxLength: 200
        sensors:
          type: string
          title: Sensor types and locations
          maxLength: 5000
        software_version:
          type: string
          description: If known.
          maxLength: 100
        warns_by_light:
          type: boolean
          title: Visual alert
        warns_by_sound:
          type: boolean
          title: Auditory alert
        warns_by_vibration:
          type: boolean
          title: Haptic alert
        warns_otherwise:
          type: boolean
          title: Other alert
        warning:
          type: string
          title: Description of the warning
          maxLength: 5000
        can_switch_off:
          type:
          - boolean
          - 'null'
          title: Can the system be turned off?
        switching_off:
          type: string
          title: How the system is turned off
          maxLength: 5000
        timing_adjustable:
          type:
          - boolean
          - 'null'
          title: Can the alert timing be adjusted?
        timing:
          type: string
          title: How the alert timing is adjusted
          maxLength: 5000
        weakened_by_modes:
          type:
          - boolean
          - 'null'
          title: Do other modes or conditions reduce its effectiveness?
        modes:
          type: string
          title: Modes or conditions that reduce its effectiveness
          maxLength: 5000
        lowest_speed_mps:
          type:
          - number
          - 'null'
          format: double
          maximum: 100
          minimum: 0
          title: Minimum operating speed
        highest_speed_mps:
          type:
          - number
          - 'null'
          format: double
          maximum: 100
          minimum: 0
          title: Maximum operating speed
          description: Leave this blank if there is no maximum.
        needs_initialization:
          type:
          - boolean
          - 'null'
          title: Does the system require initialization?
        initialization:
          type: string
          title: Initialization procedure
          maxLength: 5000
        shuts_off:
          type:
          - boolean
          - 'null'
          title: Does the system shut off after repeated activations?
        shutting_off:
          type: string
          title: When the system shuts off
          maxLength: 5000
        notes:
          type: string
          maxLength: 5000
        version:
          type: integer
        created_at:
          type: string
          format: date-time
          readOnly: true
        updated_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - id
      - vehicle
      - name
      - sensors
      - software_version
      - warns_by_light
      - warns_by_sound
      - warns_by_vibration
      - warns_otherwise
      - warning
      - can_switch_off
      - switching_off
      - timing_adjustable
      - timing
      - weakened_by_modes
      - modes
      - lowest_speed_mps
      - highest_speed_mps
      - needs_initialization
      - initialization
      - shuts_off
      - shutting_off
      - notes
      - version
      - created_at
      - updated_at
    SystemRequest:
      type: object
      properties:
        vehicle:
          type: integer
        name:
          type: string
          minLength: 1
          title: Name of the option or package
          maxLength: 200
        sensors:
          type: string
          title: Sensor types and locations
          maxLength: 5000
        software_version:
          type: string
          description: If known.
          maxLength: 100
        warns_by_light:
          type: boolean
          title: Visual alert
        warns_by_sound:
          type: boolean
          title: Auditory alert
        warns_by_vibration:
          type: boolean
          title: Haptic alert
        warns_otherwise:
          type: boolean
          title: Other alert
        warning:
          type: string
          title: Description of the warning
          maxLength: 5000
        can_switch_off:
          type:
          - boolean
          - 'null'
          title: Can the system be turned off?
        switching_off:
          type: string
          title: How the system is turned off
          maxLength: 5000
        timing_adjustable:
          type:
          - boolean
          - 'null'
          title: Can the alert timing be adjusted?
        timing:
          type: string
          title: How the alert timing is adjusted
          maxLength: 5000
        weakened_by_modes:
          type:
          - boolean
          - 'null'
          title: Do other modes or conditions reduce its effectiveness?
        modes:
          type: string
          title: Modes or conditions that reduce its effectiveness
          maxLength: 5000
        lowest_speed_mps:
          type:
          - number
          - 'null'
          format: double
          maximum: 100
          minimum: 0
          title: Minimum operating speed
        highest_speed_mps:
          type:
          - number
          - 'null'
          format: double
          maximum: 100
          minimum: 0
          title: Maximum operating speed
          description: Leave this blank if there is no maximum.
        needs_initialization:
          type:
          - boolean
          - 'null'
          title: Does the system require initialization?
        initialization:
          type: string
          title: Initialization procedure
          maxLength: 5000
        shuts_off:
          type:
          - boolean
          - 'null'
          title: Does the system shut off after repeated activations?
        shutting_off:
          type: string
          title: When the system shuts off
          maxLength: 5000
        notes:
          type: string
          maxLength: 5000
        version:
          type: integer
      required:
      - name
      - vehicle
      additionalProperties: false
    Target:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        name:
          type: string
          maxLength: 200
        description:
          type: string
          maxLength: 5000
        brake_actuator:
          type: string
          description: Describe how the target's brakes are applied.
          maxLength: 5000
        pov_rear_m:
          type:
          - number
          - 'null'
          format: double
          maximum: 25.0
          minimum: 0.0
          title: GNSS antenna to rear
          description: Needed only if range is computed from GNSS positions. A change
            applies to every test that is not approved.
        pov_left_m:
          type:
          - number
          - 'null'
          format: double
          maximum: 1.5
          minimum: -1.5
          title: GNSS antenna left of centerline
          description: Negative to the right. Blank means on the centerline.
        retired:
          type: boolean
          description: Retired equipment stays on past tests but cannot be selected
            for new ones.
        version:
          type: integer
        created_at:
          type: string
          format: date-time
          readOnly: true
        updated_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - id
      - name
      - description
      - brake_actuator
      - pov_rear_m
      - pov_left_m
      - retired
      - version
      - created_at
      - updated_at
    TargetPhotograph:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        target:
          type: integer
        file_name:
          type: string
          readOnly: true
        sha256:
          type: string
          readOnly: true
        caption:
          type: string
          maxLength: 300
        procedure:
          enum:
          - fcw
          - cib
          - dbs
          - fmvss127
          - paeb
          - ''
          type: string
          x-spec-enum-id: 93c8857e71dc7c1b
          description: |-
            Leave this blank to include it in all reports.

            * `fcw` - fcw
            * `cib` - cib
            * `dbs` - dbs
            * `fmvss127` - fmvss127
            * `paeb` - paeb
        position:
          type: integer
          maximum: 1000000
          minimum: 0
        version:
          type: integer
        created_at:
          type: string
          format: date-time
          readOnly: true
        updated_at:
          type: string
          format: date-time
          readOnly: true
        subject:
          enum:
          - pov
          - pov_frame
          - pov_track
          - plate
          - mannequin
          - ''
          type: string
          description: |-
            * `pov` - pov
            * `pov_frame` - pov_frame
            * `pov_track` - pov_track
            * `plate` - plate
            * `mannequin` - mannequin
          x-spec-enum-id: c6ab6c5f55398448
      required:
      - id
      - target
      - file_name
      - sha256
      - caption
      - procedure
      - position
      - version
      - created_at
      - updated_at
      - subject
    TargetPhotographRequest:
      type: object
      properties:
        target:
          type: integer
        file:
          type: string
          format: binary
          writeOnly: true
          description: Can be set only when the record is created.
        caption:
          type: string
          minLength: 1
          maxLength: 300
        procedure:
          enum:
          - fcw
          - cib
          - dbs
          - fmvss127
          - paeb
          - ''
          type: string
          x-spec-enum-id: 93c8857e71dc7c1b
          description: |-
            Leave this blank to include it in all reports.

            * `fcw` - fcw
            * `cib` - cib
            * `dbs` - dbs
            * `fmvss127` - fmvss127
            * `paeb` - paeb
        position:
          type: integer
          maximum: 1000000
          minimum: 0
        version:
          type: integer
        subject:
          enum:
          - pov
          - pov_frame
          - pov_track
          - plate
          - mannequin
          - ''
          type: string
          description: |-
            * `pov` - pov
            * `pov_frame` - pov_frame
            * `pov_track` - pov_track
            * `plate` - plate
            * `mannequin` - mannequin
          x-spec-enum-id: c6ab6c5f55398448
      required:
      - file
      - target
      additionalProperties: false
    TargetRequest:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          maxLength: 200
        description:
          type: string
          maxLength: 5000
        brake_actuator:
          type: string
          description: Describe how the target's brakes are applied.
          maxLength: 5000
        pov_rear_m:
          type:
          - number
          - 'null'
          format: double
          maximum: 25.0
          minimum: 0.0
          title: GNSS antenna to rear
          description: Needed only if range is computed from GNSS positions. A change
            applies to every test that is not approved.
        pov_left_m:
          type:
          - number
          - 'null'
          format: double
          maximum: 1.5
          minimum: -1.5
          title: GNSS antenna left of centerline
          description: Negative to the right. Blank means on the centerline.
        retired:
          type: boolean
          description: Retired equipment stays on past tests but cannot be selected
            for new ones.
        version:
          type: integer
      required:
      - name
      additionalProperties: false
    Test:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        program:
          type: integer
          readOnly: true
        vehicle:
          type: integer
        procedure:
          enum:
          - fcw
          - cib
          - dbs
          - fmvss127
          - paeb
          type: string
          description: |-
            * `fcw` - FCW: Forward Collision Warning
            * `cib` - CIB: Crash Imminent Braking
            * `dbs` - DBS: Dynamic Brake Support
            * `fmvss127` - FMVSS 127: Automatic Emergency Braking
            * `paeb` - PAEB: Pedestrian Automatic Emergency Braking
          x-spec-enum-id: 4d3ece679ce76e7d
        report_number:
          type: string
          maxLength: 60
        verdict:
          type: string
          readOnly: true
        simulated:
          type: boolean
          readOnly: true
        is_frozen:
          type: boolean
          readOnly: true
        planned_start:
          type:
          - string
          - 'null'
          format: date
        report_due:
          type:
          - string
          - 'null'
          format: date
        assignee:
          type:
          - integer
          - 'null'
        stage:
          enum:
          - planned
          - testing
          - reporting
          - in_review
          - approved
          - delivered
          - accepted
          type: string
          x-spec-enum-id: 4e54ee1198cee549
          readOnly: true
          description: |-
            It follows from the work.

            * `planned` - Planned
            * `testing` - Testing
            * `reporting` - Reporting
            * `in_review` - In review
            * `approved` - Approved
            * `delivered` - Delivered
            * `accepted` - Accepted
        last_day:
          type:
          - string
          - 'null'
          format: date
          readOnly: true
          description: The last test day that has runs.
        due_on:
          type:
          - string
          - 'null'
          format: date
          readOnly: true
          description: '`report_due`, or else `last_day` plus the program''s `report_days`.'
        overdue:
          type: boolean
          readOnly: true
          description: '`due_on` has passed, and the report is not delivered.'
        series_decided:
          type: integer
          readOnly: true
        series_total:
          type: integer
          readOnly: true
        runs_waiting:
          type: integer
          readOnly: true
        runs_needing_attention:
          type: integer
          readOnly: true
        system:
          type:
          - integer
          - 'null'
        system_setting:
          type: string
          title: Setting tested
          description: For example, Far or Default.
          maxLength: 200
        target:
          type:
          - integer
          - 'null'
        instruments:
          type: array
          items:
            type: integer
            maximum: 9223372036854775807
            minimum: 0
            format: int64
        notes:
          type: string
          description: Printed on the results summary.
          maxLength: 5000
        credit:
          type: string
          description: If another lab published these results, state who published
            them, where and when.
          maxLength: 1000
        plan:
          type: array
          items:
            type: string
          description: Keys of series, for a procedure with `families`.
        driving:
          type:
          - string
          - 'null'
          readOnly: true
          description: The key of the series being driven. A choice lasts 12 hours.
        sound_hz:
          type:
          - number
          - 'null'
          format: double
          maximum: 10000
          minimum: 250
          title: Auditory alert frequency
          description: Leave this blank to have Headway identify it from the runs.
        haptic_hz:
          type:
          - number
          - 'null'
          format: double
          maximum: 500
          minimum: 20
          title: Haptic alert frequency
          description: Leave this blank to have Headway identify it from the runs.
        identified:
          type: object
          propertyNames:
            $ref: '#/components/schemas/AlertKind'
          additionalProperties:
            $ref: '#/components/schemas/Frequency'
          readOnly: true
          description: The alert frequencies identified from the runs.
        analysis_settings:
          type: object
          additionalProperties:
            anyOf:
            - type: integer
            - type: number
          description: The settings that differ from the defaults.
        brake_mode:
          enum:
          - displacement
          - hybrid
          - force
          - ''
          type: string
          description: |-
            * `displacement` - Displacement
            * `hybrid` - Hybrid
            * `force` - Force
          x-spec-enum-id: db795ed5c3cddb60
          title: Brake controller mode
        brake_stroke_m:
          type:
          - number
          - 'null'
          format: double
          maximum: 0.3
          minimum: 0.002
          title: Commanded stroke
        brake_force_n:
          type:
          - number
          - 'null'
          format: double
          maximum: 1500
          minimum: 1
          title: Commanded force
          description: Not used in displacement mode.
        command_accepted_by:
          type:
          - integer
          - 'null'
        version:
          type: integer
        created_at:
          type: string
          format: date-time
          readOnly: true
        updated_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - id
      - program
      - vehicle
      - procedure
      - report_number
      - verdict
      - simulated
      - is_frozen
      - planned_start
      - report_due
      - assignee
      - stage
      - last_day
      - due_on
      - overdue
      - series_decided
      - series_total
      - runs_waiting
      - runs_needing_attention
      - system
      - system_setting
      - target
      - instruments
      - notes
      - credit
      - plan
      - driving
      - sound_hz
      - haptic_hz
      - identified
      - analysis_settings
      - brake_mode
      - brake_stroke_m
      - brake_force_n
      - command_accepted_by
      - version
      - created_at
      - updated_at
    TestRequest:
      type: object
      properties:
        vehicle:
          type: integer
        procedure:
          enum:
          - fcw
          - cib
          - dbs
          - fmvss127
          - paeb
          type: string
          description: |-
            * `fcw` - FCW: Forward Collision Warning
            * `cib` - CIB: Crash Imminent Braking
            * `dbs` - DBS: Dynamic Brake Support
            * `fmvss127` - FMVSS 127: Automatic Emergency Braking
            * `paeb` - PAEB: Pedestrian Automatic Emergency Braking
          x-spec-enum-id: 4d3ece679ce76e7d
        report_number:
          type: string
          maxLength: 60
        planned_start:
          type:
          - string
          - 'null'
          format: date
        report_due:
          type:
          - string
          - 'null'
          format: date
        assignee:
          type:
          - integer
          - 'null'
        copy_from:
          type: integer
          writeOnly: true
          description: 'For a new test: an earlier one to take the instruments, target
            and settings from.'
        system:
          type:
          - integer
          - 'null'
        system_setting:
          type: string
          title: Setting tested
          description: For example, Far or Default.
          maxLength: 200
        target:
          type:
          - integer
          - 'null'
        instruments:
          type: array
          items:
            type: integer
            maximum: 9223372036854775807
            minimum: 0
            format: int64
        notes:
          type: string
          description: Printed on the results summary.
          maxLength: 5000
        credit:
          type: string
          description: If another lab published these results, state who published
            them, where and when.
          maxLength: 1000
        plan:
          type: array
          items:
            type: string
          description: Keys of series, for a procedure with `families`.
        sound_hz:
          type:
          - number
          - 'null'
          format: double
          maximum: 10000
          minimum: 250
          title: Auditory alert frequency
          description: Leave this blank to have Headway identify it from the runs.
        haptic_hz:
          type:
          - number
          - 'null'
          format: double
          maximum: 500
          minimum: 20
          title: Haptic alert frequency
          description: Leave this blank to have Headway identify it from the runs.
        analysis_settings:
          type: object
          additionalProperties:
            anyOf:
            - type: integer
            - type: number
          description: The settings that differ from the defaults.
        brake_mode:
          enum:
          - displacement
          - hybrid
          - force
          - ''
          type: string
          description: |-
            * `displacement` - Displacement
            * `hybrid` - Hybrid
            * `force` - Force
          x-spec-enum-id: db795ed5c3cddb60
          title: Brake controller mode
        brake_stroke_m:
          type:
          - number
          - 'null'
          format: double
          maximum: 0.3
          minimum: 0.002
          title: Commanded stroke
        brake_force_n:
          type:
          - number
          - 'null'
          format: double
          maximum: 1500
          minimum: 1
          title: Commanded force
          description: Not used in displacement mode.
        command_accepted_by:
          type:
          - integer
          - 'null'
        version:
          type: integer
      required:
      - procedure
      - vehicle
      additionalProperties: false
    TimeHistory:
      title: TimeHistory
      description: The signals as the rules read them, around the validity period.
        Alerts are normalized to 0–1.
      type: object
      properties:
        simulated:
          type: boolean
        instants:
          type: object
          additionalProperties:
            type: number
        traces:
          type: object
          additionalProperties:
            $ref: '#/components/schemas/Trace'
      required:
      - simulated
      - instants
      - traces
    Timeline:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        test:
          type: integer
        upload:
          type: integer
        name:
          type: string
        duration_s:
          type:
          - number
          - 'null'
          format: double
        error:
          type:
          - string
          - 'null'
          readOnly: true
          description: Why the recording could not be searched or has no runs.
        sheet_error:
          type:
          - string
          - 'null'
          readOnly: true
          description: How its run sheet differs from what was driven. Such a sheet
            is not used.
        items:
          type: array
          items:
            $ref: '#/components/schemas/TimelineItem'
          readOnly: true
        created_at:
          type: string
          format: date-time
          readOnly: true
        updated_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - id
      - test
      - upload
      - name
      - duration_s
      - error
      - sheet_error
      - items
      - created_at
      - updated_at
    TimelineItem:
      title: TimelineItem
      description: '`found` is null for a run that was added where nothing was found.
        An `open` item blocks the report.'
      type: object
      properties:
        span:
          $ref: '#/components/schemas/Stretch'
        found:
          anyOf:
          - $ref: '#/components/schemas/Event'
          - type: 'null'
        run:
          anyOf:
          - type: integer
          - type: 'null'
        run_number:
          anyOf:
          - type: integer
          - type: 'null'
        dismissed_because:
          anyOf:
          - type: string
          - type: 'null'
        open:
          type: boolean
      required:
      - span
      - found
      - run
      - run_number
      - dismissed_because
      - open
    Trace:
      title: Trace
      type: object
      properties:
        unit:
          type: string
        time_s:
          type: array
          items:
            type: number
        values:
          type: array
          items:
            type: number
      required:
      - unit
      - time_s
      - values
    Transmittal:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        test:
          type: integer
        report:
          type: integer
        revision:
          type: integer
        verdict:
          type: string
          readOnly: true
        simulated:
          type: boolean
          readOnly: true
        sent_by:
          type: integer
        sent_to:
          type: string
          description: Who receives it. Leave this blank for the program's sponsor.
          maxLength: 300
        note:
          type: string
          description: The sponsor can read this.
          maxLength: 3000
        with_evidence:
          type: boolean
          title: Include the evidence bundle
          description: It holds the original recordings.
        answer:
          type:
          - string
          - 'null'
          readOnly: true
          description: '`accepted` or `revision_requested`.'
        answer_note:
          type: string
          readOnly: true
        answered_by:
          type:
          - integer
          - 'null'
          readOnly: true
        answered_at:
          type:
          - string
          - 'null'
          format: date-time
          readOnly: true
        created_at:
          type: string
          format: date-time
          readOnly: true
        updated_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - id
      - test
      - report
      - revision
      - verdict
      - simulated
      - sent_by
      - sent_to
      - note
      - with_evidence
      - answer
      - answer_note
      - answered_by
      - answered_at
      - created_at
      - updated_at
    Upload:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        test:
          type: integer
        date:
          type: string
          format: date
        state:
          enum:
          - waiting
          - held
          - done
          - refused
          - withdrawn
          type: string
          description: |-
            * `waiting` - Waiting
            * `held` - Held
            * `done` - Done
            * `refused` - Refused
            * `withdrawn` - Withdrawn
          x-spec-enum-id: 57f97f164602b297
        finished:
          type: boolean
          readOnly: true
          description: True when all background work on the upload and its test is
            finished.
        messages:
          type: array
          items:
            type: string
        run_numbers:
          type: array
          items:
            type: integer
        continuous:
          type: boolean
          description: Its files are one recording of many runs.
        on_clash:
          type:
          - string
          - 'null'
          readOnly: true
        uploaded_by:
          type: integer
        withdrawn_at:
          type:
          - string
          - 'null'
          format: date-time
        withdrawn_by:
          type:
          - integer
          - 'null'
        withdrawn_because:
          type:
          - string
          - 'null'
          readOnly: true
        moved:
          type: boolean
          description: True if the upload was moved to another test.
        created_at:
          type: string
          format: date-time
          readOnly: true
        updated_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - id
      - test
      - date
      - state
      - finished
      - messages
      - run_numbers
      - continuous
      - on_clash
      - uploaded_by
      - withdrawn_at
      - withdrawn_by
      - withdrawn_because
      - moved
      - created_at
      - updated_at
    UploadedFile:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        upload:
          type: integer
        name:
          type: string
          maxLength: 255
        sha256:
          type: string
        size:
          type: integer
        created_at:
          type: string
          format: date-time
          readOnly: true
        updated_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - id
      - upload
      - name
      - sha256
      - size
      - created_at
      - updated_at
    Vehicle:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        program:
          type: integer
        year:
          type: integer
          maximum: 2100
          minimum: 1950
          title: Model year
        make:
          type: string
          maxLength: 100
        model:
          type: string
          maxLength: 100
        trim:
          type: string
          maxLength: 100
        vin:
          type: string
          description: You may mask the last characters with x.
          maxLength: 30
        body_style:
          type: string
          maxLength: 100
        color:
          type: string
          maxLength: 100
        received_on:
          type:
          - string
          - 'null'
          format: date
          title: Date received
        odometer_m:
          type:
          - number
          - 'null'
          format: double
          maximum: 2000000000.0
          minimum: 0
          title: Odometer
        manufacturer:
          type: string
          maxLength: 100
        manufactured_in:
          type: string
          title: Month of manufacture
          description: Send it as 2026-10, or as on the label, 10/26. It is stored
            and returned as 2026-10.
          maxLength: 30
        vehicle_type:
          type: string
          maxLength: 100
        front_tire_size:
          type: string
          title: Tire size, front
          maxLength: 100
        rear_tire_size:
          type: string
          title: Tire size, rear
          maxLength: 100
        front_pressure_pa:
          type:
          - number
          - 'null'
          format: double
          maximum: 900000
          minimum: 100000
          title: Cold pressure, front
        rear_pressure_pa:
          type:
          - number
          - 'null'
          format: double
          maximum: 900000
          minimum: 100000
          title: Cold pressure, rear
        tire_model:
          type: string
          title: Manufacturer and model
          maxLength: 100
        front_designation:
          type: string
          title: Designation, front
          maxLength: 100
        rear_designation:
          type: string
          title: Designation, rear
          maxLength: 100
        front_dot_prefix:
          type: string
          title: DOT prefix, front
          maxLength: 100
        rear_dot_prefix:
          type: string
          title: DOT prefix, rear
          maxLength: 100
        width_m:
          type:
          - number
          - 'null'
          format: double
          maximum: 3.0
          minimum: 1.0
          title: Overall width
          description: Without the mirrors. Needed for runs toward a pedestrian mannequin.
        length_m:
          type:
          - number
          - 'null'
          format: double
          maximum: 10.0
          minimum: 2.0
          title: Overall length
          description: Used to find the end of a pass-through run.
        sv_front_m:
          type:
          - number
          - 'null'
          format: double
          maximum: 25.0
          minimum: 0.0
          title: Antenna to front
          description: Needed only if range is computed from GNSS positions. Measure
            from the point that the unit reports.
        sv_left_m:
          type:
          - number
          - 'null'
          format: double
          maximum: 1.5
          minimum: -1.5
          title: Antenna left of centerline
          description: Negative to the right. Blank means on the centerline.
        vin_warning:
          type: string
          readOnly: true
        version:
          type: integer
        created_at:
          type: string
          format: date-time
          readOnly: true
        updated_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - id
      - program
      - year
      - make
      - model
      - trim
      - vin
      - body_style
      - color
      - received_on
      - odometer_m
      - manufacturer
      - manufactured_in
      - vehicle_type
      - front_tire_size
      - rear_tire_size
      - front_pressure_pa
      - rear_pressure_pa
      - tire_model
      - front_designation
      - rear_designation
      - front_dot_prefix
      - rear_dot_prefix
      - width_m
      - length_m
      - sv_front_m
      - sv_left_m
      - vin_warning
      - version
      - created_at
      - updated_at
    VehicleRequest:
      type: object
      properties:
        program:
          type: integer
        year:
          type: integer
          maximum: 2100
          minimum: 1950
          title: Model year
        make:
          type: string
          minLength: 1
          maxLength: 100
        model:
          type: string
          minLength: 1
          maxLength: 100
        trim:
          type: string
          maxLength: 100
        vin:
          type: string
          description: You may mask the last characters with x.
          maxLength: 30
        body_style:
          type: string
          maxLength: 100
        color:
          type: string
          maxLength: 100
        received_on:
          type:
          - string
          - 'null'
          format: date
          title: Date received
        odometer_m:
          type:
          - number
          - 'null'
          format: double
          maximum: 2000000000.0
          minimum: 0
          title: Odometer
        manufacturer:
          type: string
          maxLength: 100
        manufactured_in:
          type: string
          title: Month of manufacture
          description: Send it as 2026-10, or as on the label, 10/26. It is stored
            and returned as 2026-10.
          maxLength: 30
        vehicle_type:
          type: string
          maxLength: 100
        front_tire_size:
          type: string
          title: Tire size, front
          maxLength: 100
        rear_tire_size:
          type: string
          title: Tire size, rear
          maxLength: 100
        front_pressure_pa:
          type:
          - number
          - 'null'
          format: double
          maximum: 900000
          minimum: 100000
          title: Cold pressure, front
        rear_pressure_pa:
          type:
          - number
          - 'null'
          format: double
          maximum: 900000
          minimum: 100000
          title: Cold pressure, rear
        tire_model:
          type: string
          title: Manufacturer and model
          maxLength: 100
        front_designation:
          type: string
          title: Designation, front
          maxLength: 100
        rear_designation:
          type: string
          title: Designation, rear
          maxLength: 100
        front_dot_prefix:
          type: string
          title: DOT prefix, front
          maxLength: 100
        rear_dot_prefix:
          type: string
          title: DOT prefix, rear
          maxLength: 100
        width_m:
          type:
          - number
          - 'null'
          format: double
          maximum: 3.0
          minimum: 1.0
          title: Overall width
          description: Without the mirrors. Needed for runs toward a pedestrian mannequin.
        length_m:
          type:
          - number
          - 'null'
          format: double
          maximum: 10.0
          minimum: 2.0
          title: Overall length
          description: Used to find the end of a pass-through run.
        sv_front_m:
          type:
          - number
          - 'null'
          format: double
          maximum: 25.0
          minimum: 0.0
          title: Antenna to front
          description: Needed only if range is computed from GNSS positions. Measure
            from the point that the unit reports.
        sv_left_m:
          type:
          - number
          - 'null'
          format: double
          maximum: 1.5
          minimum: -1.5
          title: Antenna left of centerline
          description: Negative to the right. Blank means on the centerline.
        version:
          type: integer
      required:
      - make
      - model
      - program
      - year
      additionalProperties: false
    Verdict:
      title: Verdict
      description: The outcome of a run, a series or a test.
      enum:
      - fail
      - incomplete
      - pass
    Video:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        test:
          type: integer
          readOnly: true
        run:
          type:
          - integer
          - 'null'
          readOnly: true
        upload:
          type:
          - integer
          - 'null'
          readOnly: true
        name:
          type: string
          readOnly: true
        sha256:
          type: string
          readOnly: true
        size:
          type: integer
          readOnly: true
        offset_s:
          type: number
          format: double
          maximum: 86400
          minimum: -86400
          title: Offset (s)
          description: The time in the run at which the video starts. It is negative
            if the camera started first.
        version:
          type: integer
        created_at:
          type: string
          format: date-time
          readOnly: true
        updated_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - id
      - test
      - run
      - upload
      - name
      - sha256
      - size
      - offset_s
      - version
      - created_at
      - updated_at
    Waiver:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        report:
          type: integer
        finding:
          type: string
        reason:
          type: string
        waived_by:
          type: integer
        created_at:
          type: string
          format: date-time
          readOnly: true
        updated_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - id
      - report
      - finding
      - reason
      - waived_by
      - created_at
      - updated_at
    Webhook:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        program:
          type: integer
        url:
          type: string
          title: Address
          maxLength: 500
        events:
          type: array
          items:
            enum:
            - run.analysed
            - test.decided
            - report.approved
            - test.assigned
            - test.rescheduled
            - report.due_soon
            - report.overdue
            - comment.added
            - report.delivered
            - report.accepted
            - report.revision_requested
            type: string
            description: |-
              * `run.analysed` - run.analysed
              * `test.decided` - test.decided
              * `report.approved` - report.approved
              * `test.assigned` - test.assigned
              * `test.rescheduled` - test.rescheduled
              * `report.due_soon` - report.due_soon
              * `report.overdue` - report.overdue
              * `comment.added` - comment.added
              * `report.delivered` - report.delivered
              * `report.accepted` - report.accepted
              * `report.revision_requested` - report.revision_requested
            x-spec-enum-id: 0833408944781892
          minItems: 1
        active:
          type: boolean
        version:
          type: integer
        created_at:
          type: string
          format: date-time
          readOnly: true
        updated_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - id
      - program
      - url
      - events
      - active
      - version
      - created_at
      - updated_at
    WebhookRequest:
      type: object
      properties:
        program:
          type: integer
        url:
          type: string
          minLength: 1
          title: Address
          maxLength: 500
        events:
          type: array
          items:
            enum:
            - run.analysed
            - test.decided
            - report.approved
            - test.assigned
            - test.rescheduled
            - report.due_soon
            - report.overdue
            - comment.added
            - report.delivered
            - report.accepted
            - report.revision_requested
            type: string
            description: |-
              * `run.analysed` - run.analysed
              * `test.decided` - test.decided
              * `report.approved` - report.approved
              * `test.assigned` - test.assigned
              * `test.rescheduled` - test.rescheduled
              * `report.due_soon` - report.due_soon
              * `report.overdue` - report.overdue
              * `comment.added` - comment.added
              * `report.delivered` - report.delivered
              * `report.accepted` - report.accepted
              * `report.revision_requested` - report.revision_requested
            x-spec-enum-id: 0833408944781892
          minItems: 1
        active:
          type: boolean
        version:
          type: integer
      required:
      - events
      - program
      - url
      additionalProperties: false
    Witness:
      title: Witness
      description: What one source of evidence says about contact. `at_s` is when
        it shows the contact.
      type: object
      properties:
        name:
          type: string
        says:
          $ref: '#/components/schemas/Says'
        detail:
          type: string
        at_s:
          anyOf:
          - type: number
          - type: 'null'
          default: null
      required:
      - name
      - says
      - detail
  securitySchemes:
    cookieAuth:
      type: apiKey
      in: cookie
      name: sessionid
    token:
      type: http
      scheme: bearer
  responses:
    '400':
      description: The request is invalid.
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Error'
    '401':
      description: The token is missing or invalid.
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Error'
    '403':
      description: The role or the token does not allow this.
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Error'
    '404':
      description: The record does not exist, or it belongs to another program.
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Error'
    '409':
      description: The request conflicts with the record's current state, is based
        on outdated data, or is for a file that is still being made.
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Error'
    '413':
      description: The request is too large.
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Error'
    '415':
      description: The format of the request body is not supported.
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Error'
    '429':
      description: There were too many attempts with an invalid token or password.
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Error'
    '503':
      description: The disk is full, or the database or the file store is unavailable.
        Nothing was stored.
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Error'
