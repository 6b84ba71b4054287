declare const host: import('../session/realm.js').Host;
