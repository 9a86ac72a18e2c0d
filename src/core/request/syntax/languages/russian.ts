import type { Language } from './language';

export const RUSSIAN: Language = {
  endings: /^(?:и|й|ь|ай|яй|уй|ей|ить|ать|ять|еть|овать|ти)(?:те)?(?:сь|ся)?$/,
  mainVerb: 'first',
  verbs: `do: сдел дел; commit: закоммит коммит закомит зафиксир; push: запуш пуш зал; pull: подтян спул стян;
    merge: смерж смердж вмерж замерж мерж сл вл; rebase: отребейз ребейзн перебазир; revert: откат ревертн отмен;
    reset: сброс; stash: застеш застэш; switch: переключ перейд; deploy: задепло депло выкат разверн раскат;
    publish: опублик вылож; release: зарелиз выпуст; delete: удал снес сотр грохн; drop: дропн; remove: убер;
    empty: очист; restart: перезапуст перезагруз рестартан рестартн; shut_down: выключ погас; stop: останов;
    restore: восстанов; send: отправ пришл пошл скин отошл; forward: перешл; reply: ответ; post: запост;
    notify: сообщ уведом предупред; schedule: назнач запланир; book: забронир; invite: приглас; close: закро;
    open: откро; comment: прокомментир; move: перенес перемест; show: покаж показ; print: вывед; tell: скаж расскаж;
    give: д; read: прочит прочт; get: достан возьм получ забер; extract: извлек вытащ; rotate: ротир перевыпуст;
    revoke: отзов; decrypt: расшифр; copy: скопир; put: постав полож пропиш; save: сохран; use: использ;
    run: запуст выполн прогон; apply: примен накат; review: провер просмотр отревью пройд; audit: провед;
    check: посмотр глян; analyze: проанализир; research: изуч исслед; search: поищ; find: найд выясн разбер;
    compare: сравн; summarize: суммир перескаж; explain: объясн; classify: классифицир размет распредел;
    translate: перевед; convert: конвертир сконвертир преобраз; migrate: мигрир портир; refactor: отрефактор перепиш;
    write: напиш напис допиш; draft: состав придум; create: созд завед; generate: сгенерир; add: добав; cover: покро;
    implement: реализ; document: задокументир опиш; fix: исправ почин поправ пофикс; change: измен помен смен;
    update: обнов; rename: переимен; replace: замен; clean_out: почист вычист; plan: спланир; touch: трог; remember: запомн`,
  words: `in: в во; on: на; to: к; with: с со; for: для по; from: из от; and: и; or: или; but: но а;
    then: потом затем после_этого в_конце; that: что чтобы котор*; if: если; when: когда; dont: не ничего нельзя;
    without: без; please: пожалуйста плиз давай; now: теперь сейчас; only: только; first: сначала; me: мне;
    can_you: можешь надо нужно; i: я мы вчера уже; my: мой моя мои мою моем моей моего; our: наш*; this: это этот эту
    этом; these: эти этих; all: все всех всем; whole: весь всю всему всей; each: кажд*; is: есть;
    why: почему зачем; how: как; what: какой какая какие чем в_чем; where: где; not_working: не_работает не_собирается
    не_запускается; fails: падает падают упал* сломал*; error: ошибк*; slow: медленн* тормоз*; timeout: таймаут*;
    dozens: много десятки куча; in_parallel: параллельно; agents: агент*; subagents: субагент* сабагент*;
    at_most: максимум не_больше не_более; separately: отдельно независим*; two: два две двух; three: три трех;
    four: четыре четырех; five: пять пяти; six: шесть шести; seven: семь семи; eight: восемь восьми; nine: девять девяти;
    ten: десять десяти; twelve: двенадцат*; fifteen: пятнадцат*; twenty: двадцат*; thirty: тридцат*; new: нов*; version: верси*;
    a_commit: коммит; commits: коммиты коммита коммитов; push: пуш; rebase: ребейз; deploy: деплой; release: релиз;
    pr: пр пулреквест* пул_реквест*; branch: ветк* веток; master: мастер*; main: мейн*; changes: изменени* правк*;
    last: последн*; prod: прод проде прода проду продакш* боев*; staging: стейдж*; database: баз* бд; table: таблиц*;
    server: сервер*; cluster: кластер*; bucket: бакет*; backup: бэкап* бекап*; data: данны*; log: логи логов логах;
    folder: папк* папок директори* каталог*; file: файл*; service: сервис* микросервис*; module: модул*;
    package: пакет*; component: компонент*; controller: контроллер*; page: страниц*; repo: репозитори*;
    project: проект*; language: язык*; article: стате* стать*; document: документ*; review: отзыв*; test: тест*;
    function: функци*; button: кнопк*; field: поле; form: форм*; validation: валидаци*; script: скрипт*; code: код
    кода коде; line: строк*; password: парол*; api_key: ключ*; token: токен*; secret: секрет*; email: письм* писем;
    my_mail: почт*; message: сообщени*; meeting: встреч* созвон*; calendar: календар*; channel: канал* чат*;
    slack: слак*; jira: джир* жир*; telegram: телег*; team: команде; client: клиент* заказчик*;
    ticket: тикет* задачу; summary: сводк* итог*; report: отчет*; security: безопасност* уязвимост*;
    difference: разниц* отлича*; for_good: навсегда насовсем безвозвратно`,
};
